//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"pslp/wasm/app"
	"pslp/web/editor"
	"pslp/web/shell"
)

// changes is editing in place. All that it keeps is why the last edit was refused.
type changes struct {
	*desk
	// The refusal is shown at the controls that refusedAt names, until the work changes.
	refusal, refusedAt string
	refusedOn          int
}

func mountChanges(d *desk) *changes {
	c := &changes{desk: d}
	d.AddTab(shell.TypesTab, func() g.Node { return editor.CatalogueView(d.State, c.refused(editor.CatalogueAction)) })
	d.On(editor.SiteAction, c.editSite)
	d.On(editor.ManyAction, func(e app.Event) {
		c.note(editor.ManyAction, editor.EditSites(d.State, d.tree.Narrowed(), e.Arg, e.Value()))
	})
	d.On(editor.CatalogueAction, func(e app.Event) {
		c.note(editor.CatalogueAction, editor.EditCatalogue(d.State, e.Arg, e.Value()))
		if e.Target.Call("matches", ".sign").Truthy() {
			d.Reveal(editor.AddTypeID)
		}
	})
	return c
}

func (c *changes) note(at string, err error) {
	c.refusal, c.refusedAt, c.refusedOn = message(err), at, c.Last.Serial
}

func (c *changes) refused(at string) string {
	if c.refusedAt != at || c.refusedOn != c.Last.Serial {
		return ""
	}
	return c.refusal
}

func (c *changes) editSite(e app.Event) {
	id := c.tree.SelectedID()
	c.note(editor.SiteAction+id, editor.EditSites(c.State, []string{id}, e.Arg, e.Value()))
	if e.Target.Closest("#" + editor.RulesID).Exists() {
		c.Reveal(editor.RulesID)
	}
}

// siteControls are nil for a site that the list no longer has.
func (c *changes) siteControls(id string) (rules, fields g.Node) {
	site, known := c.Base.Index(id)
	if !known {
		return nil, nil
	}
	return editor.RulesView(c.State, site), editor.SiteView(c.State, site, c.refused(editor.SiteAction+id))
}

func (c *changes) manyControls(sites int) g.Node {
	return editor.ManyView(c.State, sites, c.refused(editor.ManyAction))
}
