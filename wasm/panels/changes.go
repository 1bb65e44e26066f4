//go:build js && wasm

package panels

import (
	g "maragu.dev/gomponents"

	"pslp/internal/problem/plan"
	"pslp/wasm/app"
	"pslp/web/editor"
	"pslp/web/goals"
	"pslp/web/runs"
	"pslp/web/state"
)

// changes is editing in place: each change is a step that can be undone, and the plan follows it at once.
type changes struct {
	*desk
	step int
	// outcome tells of the last change while the criteria are still outcomeOn.
	outcome   *editor.Outcome
	outcomeOn string

	refusedAt, siteRefusal, catalogueRefusal string
}

func mountChanges(d *desk) *changes {
	c := &changes{desk: d}
	d.AddTab("Server types", func() g.Node { return editor.CatalogueView(d.Base, c.catalogueRefusal) })
	d.On(editor.SiteAction, c.editSite)
	d.On(editor.CatalogueAction, c.editCatalogue)
	d.OnResult(c.conclude)
	d.BeforeRender(c.follow)
	d.BeforeRender(c.forgetOutcome)
	return c
}

func (c *changes) view() g.Node { return editor.HistoryView(c.CanUndo(), c.CanRedo(), c.outcome) }

func (c *changes) siteEditor(id string) g.Node {
	site, known := c.Base.Index(id)
	if !known {
		return nil
	}
	if c.refusedAt != id {
		c.siteRefusal = ""
	}
	return editor.SiteView(c.Base, site, c.siteRefusal)
}

func (c *changes) editSite(e app.Event) {
	if c.Base == nil || c.Reading {
		return
	}
	id := c.tree.SelectedID()
	edit, err := editor.EditSite(c.Base, id, e.Arg, e.Value())
	if err == nil {
		err = c.EditSites(edit.Words, edit.Instance)
	}
	c.refusedAt, c.siteRefusal = id, message(err)
	if e.Target.Closest("#" + editor.RulesID).Exists() {
		c.focus = editor.RulesID
	}
}

func (c *changes) editCatalogue(e app.Event) {
	if c.Base == nil || c.Reading {
		return
	}
	edit, err := editor.EditCatalogue(c.Base, e.Arg, e.Value())
	if err == nil {
		var from []int
		text := c.Work.Criteria
		for k := range edit.Instance.ServerTypes {
			if edit.Removed != editor.NoType && k >= edit.Removed {
				k++
			}
			from = append(from, k)
		}
		if edit.Removed != editor.NoType {
			text, c.focus = goals.WithoutType(text, edit.Removed, len(c.Base.ServerTypes)), editor.AddTypeID
		}
		err = c.EditTypes(edit.Words, edit.Instance.ServerTypes, from, text)
	}
	c.catalogueRefusal = message(err)
}

func (c *changes) follow() {
	if c.step == c.Last.Serial {
		return
	}
	c.step, c.outcome, c.outcomeOn = c.Last.Serial, &editor.Outcome{Words: c.Last.Words}, c.Work.Criteria
	if b := c.Before; b != nil && b.Solution != nil {
		c.outcome.Before = runs.Of(b.Net, b.Plan)
	}
	c.against, c.siteRefusal, c.catalogueRefusal = nil, "", ""
}

func (c *changes) conclude(result *state.Result) {
	o := c.outcome
	if o == nil || o.Ended {
		c.dropOutcome()
		return
	}
	o.Ended, o.After, o.Infeasible = true, c.shownRun(), result.Plan.Status == plan.Infeasible
	if o.Before != nil && o.After != nil && len(runs.Moves(o.Before, o.After)) > 0 {
		c.against = o.Before
	}
}

// forgetOutcome keeps the outcome from telling of a plan that is no longer shown, or of one that will never come.
func (c *changes) forgetOutcome() {
	switch o := c.outcome; {
	case o == nil:
	case c.outcomeOn != c.Work.Criteria, o.Ended && o.After != c.shownRun():
		c.dropOutcome()
	case c.Run == nil && !c.Reading:
		o.Ended = true
	}
}

func (c *changes) dropOutcome() {
	if c.outcome != nil && c.against == c.outcome.Before {
		c.against = nil
	}
	c.outcome = nil
}
