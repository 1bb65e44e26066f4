//go:build js && wasm

package panels

import (
	"strings"

	g "maragu.dev/gomponents"

	"pslp/internal/problem/plan"
	"pslp/wasm/app"
	"pslp/wasm/dom"
	"pslp/web/editor"
	"pslp/web/goals"
	"pslp/web/runs"
	"pslp/web/setup"
	"pslp/web/state"
)

type input = editor.Input[app.Snapshot]

// changes is editing in place: each change is a step that can be undone, and the plan follows it at once.
type changes struct {
	*desk
	steps editor.History[app.Snapshot]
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
	d.On(editor.UndoAction, func(app.Event) { c.undo() })
	d.On(editor.RedoAction, func(app.Event) { c.redo() })
	dom.Document().Listen("keydown", c.shortcut)
	d.OnResult(c.conclude)
	d.BeforeRender(c.forgetOutcome)
	// To undo a step after the user has typed would lose what they typed.
	d.OnReplace(func() { *c = changes{desk: d} })
	return c
}

func (c *changes) view() g.Node { return c.steps.View(c.outcome) }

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
	err = c.edit(edit, err, c.Gaps())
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
	gaps := c.Gaps()
	gaps.Types = false // from now on they are the user's
	c.catalogueRefusal = message(c.edit(edit, err, gaps))
	if err == nil && edit.Removed != editor.NoType {
		c.focus = editor.AddTypeID
	}
}

func (c *changes) edit(edit editor.Edit, err error, gaps setup.Gaps) error {
	if err != nil {
		return err
	}
	c.step(edit.Words, func() {
		types := len(c.Base.ServerTypes)
		c.Edit(edit.Net, gaps)
		if edit.Removed != editor.NoType {
			c.SetCriteria(goals.WithoutType(c.Work.Criteria, edit.Removed, types))
		}
	})
	return nil
}

func (c *changes) input() input {
	return input{Network: c.Snapshot(), Criteria: c.Work.Criteria, SetUp: c.SetUp()}
}

// step makes a change that can be undone.
func (c *changes) step(words string, change func()) {
	before, planBefore := c.input(), c.planBefore()
	change()
	step := editor.Step[app.Snapshot]{Words: words, Before: before, After: c.input()}
	if c.Base != nil {
		step.Sites = c.Base.Size()
	}
	c.steps.Push(step)
	c.follow(words, planBefore)
}

// planBefore is the plan that the criteria gave for the input as it stands, or nil.
func (c *changes) planBefore() *runs.Run {
	if c.Result == nil || c.Result.Origin != "" || c.Run != nil {
		return nil
	}
	return c.shownRun()
}

func (c *changes) follow(words string, before *runs.Run) {
	c.outcome, c.outcomeOn = &editor.Outcome{Words: words, Before: before}, c.Work.Criteria
	c.against, c.siteRefusal, c.catalogueRefusal = nil, "", ""
	c.Solve()
}

func (c *changes) restore(to input) {
	if to.Network.Net != c.Base {
		c.Revert(to.Network)
	}
	c.SetCriteria(to.Criteria)
	c.SetSetUp(to.SetUp)
}

func (c *changes) undo() {
	if c.steps.CanUndo() {
		c.travel("Undone: ", c.steps.Undo)
	}
}

func (c *changes) redo() {
	if c.steps.CanRedo() {
		c.travel("Redone: ", c.steps.Redo)
	}
}

func (c *changes) travel(verb string, move func(input) (input, string)) {
	before := c.planBefore()
	to, words := move(c.input())
	c.restore(to)
	c.follow(verb+words, before)
}

// shortcut is Ctrl+Z, and Ctrl+Shift+Z or Ctrl+Y, anywhere but in a text, which has an undo of its own.
func (c *changes) shortcut(e dom.Value) {
	key := strings.ToLower(e.Get("key").String())
	if key != "z" && key != "y" || !e.Get("ctrlKey").Truthy() && !e.Get("metaKey").Truthy() ||
		e.Get("target").Closest("textarea,input:not([type=checkbox])").Exists() {
		return
	}
	e.Call("preventDefault")
	if key == "y" || e.Get("shiftKey").Truthy() {
		c.redo()
	} else {
		c.undo()
	}
	c.Save()
	c.Render()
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

// lastChange is what the run under way follows from, or empty.
func (c *changes) lastChange() string {
	if c.outcome == nil || c.outcome.Ended {
		return ""
	}
	return c.outcome.Words
}
