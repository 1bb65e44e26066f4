package routes

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

const contentSecurityPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; " +
	"img-src 'self' data: blob:; font-src 'self'; connect-src 'self'; worker-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// Guard says who may use a server.
type Guard struct {
	Token string // empty for none
	// Origins are those of pages hosted elsewhere, or behind a proxy, as ParseOrigin writes them.
	Origins []string
	// AnyHost is for a server that listens beyond loopback. It cannot know its names, and its token guards it.
	AnyHost bool
}

// ParseOrigin turns a page's address into the origin that a browser sends for it.
func ParseOrigin(address string) (string, error) {
	u, err := url.Parse(strings.ToLower(address))
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Host == "" || strings.Contains(u.Host, "*") {
		return "", fmt.Errorf("%q is not a page's address; give one such as https://tools.example.com", address)
	}
	defaultPort := map[string]string{"http": ":80", "https": ":443"}[u.Scheme]
	return u.Scheme + "://" + strings.TrimSuffix(u.Host, defaultPort), nil
}

// admit keeps other sites from using the server through a visitor's browser: directly, which shows in Origin, or by
// pointing their own name at this machine, which shows in Host. It also sets the headers that every answer has.
func (g *Guard) admit(w http.ResponseWriter, r *http.Request) error {
	header := w.Header()
	header.Set("Content-Security-Policy", contentSecurityPolicy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-store")
	header.Add("Vary", "Origin")
	host := strings.ToLower(r.Host)
	if !g.knowsHost(host) {
		return problem(http.StatusForbidden, "this server does not answer to the name %q; use localhost, "+
			"or start it with --allow-origin and the address of its proxy", r.Host)
	}
	switch origin := r.Header.Get("Origin"); {
	case slices.Contains(g.Origins, origin):
		header.Set("Access-Control-Allow-Origin", origin)
		header.Set("Access-Control-Expose-Headers", "Location, Retry-After")
	case origin != "" && origin != "http://"+host && origin != "https://"+host:
		return problem(http.StatusForbidden, "pages from %q may not use this server; if one should, start it with --allow-origin", origin)
	}
	return nil
}

func (g *Guard) knowsHost(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	if address, err := netip.ParseAddr(name); g.AnyHost || name == "localhost" || (err == nil && address.IsLoopback()) {
		return true
	}
	return slices.ContainsFunc(g.Origins, func(origin string) bool {
		u, err := url.Parse(origin)
		return err == nil && u.Hostname() == name
	})
}

// authorised compares digests, so that the time that it takes tells nothing of the token or its length.
func (g *Guard) authorised(r *http.Request) bool {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	given, wanted := sha256.Sum256([]byte(strings.TrimSpace(token))), sha256.Sum256([]byte(g.Token))
	return g.Token == "" || (strings.EqualFold(scheme, "Bearer") && subtle.ConstantTimeCompare(given[:], wanted[:]) == 1)
}

// preflight answers a browser that asks what a page of an admitted origin may send.
func preflight(w http.ResponseWriter, allowed string) error {
	header := w.Header()
	header.Set("Allow", allowed)
	header.Set("Access-Control-Allow-Methods", allowed)
	header.Set("Access-Control-Allow-Headers", "Authorization, Content-Type, Content-Encoding, Last-Event-ID")
	header.Set("Access-Control-Allow-Private-Network", "true")
	header.Set("Access-Control-Max-Age", "600")
	w.WriteHeader(http.StatusNoContent)
	return nil
}
