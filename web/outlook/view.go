// Package outlook shows how a plan copes: with the loss of a server or of a link, and with growth.
package outlook

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/internal/format/setting"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
	"pslp/web/explorer"
	"pslp/web/setup"
	"pslp/web/ui"
)

// FailAction picks the site, its control's value, whose server fails.
const FailAction = "outlook.fail"

const linksListed, serversListed = 8, 500

// Findings is what a worker has worked out about a plan.
type Findings struct {
	*whatif.Outlook
	// Failover is the same request with the other choice on failover.
	Failover *whatif.Baseline
}

// Panel is the outlook of the plan that is shown.
type Panel struct {
	// Answer is nil while there is no plan, and Findings until they are known.
	Answer   *answer.Answer
	Findings *Findings
	// Failed is the site that the user has picked, or empty.
	Failed string
}

// View draws the panel.
func (p Panel) View() g.Node {
	if p.Answer == nil || !p.Answer.Plan.Found() {
		return h.P(h.Class("empty-state"), g.Text("How the plan copes is shown here once there is one."))
	}
	return h.Div(h.Class("panel"), h.Div(h.Class("outlook"), p.failure(),
		g.Iff(p.Findings != nil, func() g.Node { return g.Group{p.failover(), p.growth(), p.exposure()} })))
}

func finding(class, title, headline string, more ...g.Node) g.Node {
	return h.Div(h.Class("finding "+class), h.H3(g.Text(title)), h.P(h.Class("headline"), g.Text(headline+" ")), g.Group(more))
}

func (p Panel) failure() g.Node {
	a := p.Answer
	failures := make([]*plan.Failure, len(a.Plan.Failures))
	for n := range failures {
		failures[n] = &a.Plan.Failures[n]
	}
	seconds := func(f *plan.Failure) int64 { return cmp.Or(f.Busiest, &plan.Load{}).Seconds }
	slices.SortStableFunc(failures, func(x, y *plan.Failure) int {
		return cmp.Or(cmp.Compare(y.Unserved, x.Unserved), cmp.Compare(seconds(y), seconds(x)))
	})
	site := failures[max(0, slices.IndexFunc(failures, func(f *plan.Failure) bool { return f.Facility == p.Failed }))].Facility
	var options g.Group
	listed := map[string]bool{}
	for _, f := range failures {
		if !listed[f.Facility] && (len(listed) < serversListed || f.Facility == site) {
			options, listed[f.Facility] = append(options, ui.Option(f.Facility, f.Facility, site)), true
		}
	}
	return h.Div(h.Class("finding"), h.H3(g.Text("One failure ")), h.P(g.Text(a.Resilience())),
		ui.Field("failed", "Fail the "+a.Word()+" at", h.Select(h.ID("failed"), ui.OnChange(FailAction), options)),
		h.Div(h.ID("failure"), h.Aria("live", "polite"), explorer.FailureAt(a, site)))
}

func (p Panel) failover() g.Node {
	label, choice := "Plan for failover", setting.Yes
	if p.Answer.Net.Failover {
		label, choice = "Plan without it", setting.No
	}
	return h.Div(h.ID("failover"), h.Class("finding"), h.H3(g.Text(p.Answer.Name(p.Findings.Failover)+" ")),
		h.P(g.Text(words.Capital(p.Answer.Outcome(p.Findings.Failover))+" ")),
		h.Div(ui.Button(label, setup.SetAction, h.Class("button small"), ui.Arg(string(setting.Failover)), h.Value(choice))))
}

func (p Panel) growth() g.Node {
	return h.Div(h.ID("growth"), h.Class("finding"), h.H3(g.Text("Growth ")), h.P(g.Text(p.Answer.Growth(p.Findings.Growth))))
}

func (p Panel) exposure() g.Node {
	links := p.Findings.Exposure
	if len(links) == 0 {
		return nil
	}
	return finding("exposure", "If one unreliable link fails", "Up to "+words.Count(links[0].Clients, "client")+" cut off",
		ui.Scroll("Unreliable links", h.Table(h.Class("data"),
			h.THead(h.Tr(ui.Columns("Link to"), ui.NumberColumns("Clients served across it", "Copies for servers"))),
			h.TBody(g.Map(links[:min(len(links), linksListed)], func(link whatif.CutOff) g.Node {
				return h.Tr(h.Th(h.Scope("row"), explorer.SiteLink(link.Link)), ui.NumberCell(words.Int(link.Clients)), ui.NumberCell(words.Int(link.Pservers)))
			})))),
		g.If(len(links) > linksListed, ui.Hint("These are the worst of "+words.Int(len(links))+"; “pslp solve --outlook --format json” lists them all.")))
}
