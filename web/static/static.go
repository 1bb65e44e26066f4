// Package static holds the page's scripts, styles and icon, for the program that builds the site.
package static

import "embed"

// Files are the scripts and the icon, with the style sheets under css/.
//
//go:embed *.js *.svg css/*.css
var Files embed.FS
