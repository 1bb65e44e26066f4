package cli

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/suggest"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
)

// outlookFlags ask how a plan copes, and how it compares with the baselines.
type outlookFlags struct {
	outlook   bool
	threshold int64
	why       string
}

// assessment is what those flags add to a plan.
type assessment struct {
	Outlook   *whatif.Outlook    `json:"outlook,omitempty"`
	Baselines []*whatif.Baseline `json:"baselines,omitempty"`
	Failover  *whatif.Baseline   `json:"failover,omitempty"`
	Site      *siteChoices       `json:"site,omitempty"`
}

// siteChoices is what else one site could do.
type siteChoices struct {
	Facility string          `json:"facility"`
	Choices  []whatif.Choice `json:"choices"`
}

const baselinesFlag, rowsShown = "baselines", 10

func addOutlookFlags(cmd *cobra.Command) *outlookFlags {
	f := &outlookFlags{}
	cmd.Flags().BoolVar(&f.outlook, "outlook", false, "add the growth that the plan absorbs, and what each unreliable link cuts off (implied by a what-if)")
	cmd.Flags().Int64Var(&f.threshold, baselinesFlag, 0, "score today's servers, and a server at every site above `N` clients")
	cmd.Flags().StringVar(&f.why, "why", "", "say why `SITE` is served as it is, and what the best plan with each other choice there costs")
	return f
}

func (f *outlookFlags) assess(cmd *cobra.Command, net *network.Network, crit *criteria.Criteria, p *plan.Plan, chosen *setupFlags) (assessment, error) {
	var a assessment
	if cmd.Flags().Changed(baselinesFlag) {
		a.Baselines = []*whatif.Baseline{whatif.Installed(net, crit), whatif.RuleOfThumb(net, crit, max(f.threshold, 0))}
	}
	if f.why != "" && p.Found() {
		site, known := net.Index(f.why)
		if !known {
			return a, unknownSite(net, f.why)
		}
		choices, err := whatif.Choices(net, crit, p, site, func(net *network.Network, crit *criteria.Criteria) (*plan.Plan, error) {
			return solve.Solve(cmd.Context(), net, crit, solve.Options{TimeLimit: whatif.LongestSolve})
		})
		if err != nil {
			return a, err
		}
		a.Site = &siteChoices{f.why, append([]whatif.Choice{}, choices...)}
	}
	if p.Found() && (f.outlook || chosen.asksWhatIf()) {
		sol, err := p.Solution(net)
		if err != nil {
			return a, err
		}
		a.Outlook = whatif.OutlookOf(net, crit, sol)
	}
	return a, nil
}

func unknownSite(net *network.Network, name string) error {
	var ids []string
	for i := range net.Facilities {
		ids = append(ids, net.Facilities[i].ID)
	}
	if near, found := suggest.Nearest(name, ids); found {
		return badInput("--why: there is no site %q; did you mean %q?", name, near)
	}
	return badInput("--why: there is no site %q; give its name as the list has it", name)
}

func (a assessment) text(to *answer.Answer) []byte {
	var out bytes.Buffer
	if a.Outlook != nil {
		writeDelivery(&out, to.Net, a.Outlook.Delivery)
		writeExposure(&out, a.Outlook.Exposure)
		fmt.Fprintf(&out, "\n%s\n", to.Growth(a.Outlook.Growth))
	}
	if a.Failover != nil {
		a.Baselines = append(a.Baselines, a.Failover)
	}
	if a.Baselines != nil {
		writeBaselines(&out, to, a.Baselines)
	}
	if a.Site != nil {
		site, _ := to.Net.Index(a.Site.Facility)
		fmt.Fprintf(&out, "\n%s: %s\n", a.Site.Facility, to.Why(site))
		for _, choice := range a.Site.Choices {
			fmt.Fprintf(&out, "  %s\n", to.Choice(choice))
		}
	}
	return out.Bytes()
}

func writeDelivery(out *bytes.Buffer, net *network.Network, stages []whatif.StageTime) {
	if len(stages) == 0 {
		return
	}
	rows, total := [][]string{{"Delivery to", "Time", "Held up by"}}, 0.0
	receivers := append([]string{"the servers"}, net.Groups...)
	for _, stage := range stages {
		cause := "the link to " + stage.Link
		if stage.Seconds == 0 {
			cause = "nothing: there are no clients"
		} else if stage.Link == "" {
			cause = "the most bandwidth per connection"
		}
		rows, total = append(rows, []string{receivers[stage.Stage], words.Duration(stage.Seconds), cause}), total+stage.Seconds
	}
	writeTable(out, append(rows, []string{"everyone", words.Duration(total)}))
}

func writeExposure(out *bytes.Buffer, links []whatif.CutOff) {
	if len(links) == 0 {
		fmt.Fprintln(out, "\nNo connection crosses an unreliable link.")
		return
	}
	rows := [][]string{{"Unreliable link to", "Clients cut off", "Servers cut off"}}
	for _, link := range links[:min(len(links), rowsShown)] {
		rows = append(rows, []string{link.Link, fmt.Sprint(link.Clients), fmt.Sprint(link.Pservers)})
	}
	writeTable(out, rows)
	writeRest(out, len(links))
}

func writeLate(out *bytes.Buffer, late []whatif.Late) {
	rows := [][]string{{"Late site", "Takes", "Has"}}
	for _, site := range late[:min(len(late), rowsShown)] {
		takes := "no time is enough"
		if site.Seconds < plan.Never {
			takes = words.Hours(site.Seconds)
		}
		rows = append(rows, []string{site.Facility, takes, words.Hours(site.Allowed)})
	}
	writeTable(out, rows)
	writeRest(out, len(late))
}

func writeRest(out *bytes.Buffer, rows int) {
	if rows > rowsShown {
		fmt.Fprintf(out, "and %d more; --format json lists them all\n", rows-rowsShown)
	}
}

func writeBaselines(out *bytes.Buffer, to *answer.Answer, baselines []*whatif.Baseline) {
	if to.Net.Windowed() {
		for _, baseline := range baselines {
			if fmt.Fprintf(out, "\n%s: %s\n", to.Name(baseline), to.Outcome(baseline)); baseline.Late != nil {
				writeLate(out, baseline.Late)
			}
		}
		return
	}
	rows := [][]string{{"Baseline", "Servers", "Cost", "Delivery", "Levels"}}
	for _, baseline := range baselines {
		score := "not valid: " + baseline.Broken
		if baseline.Plan != nil {
			var values []string
			for _, level := range baseline.Plan.Levels {
				values = append(values, plan.Figure(level.Value))
			}
			score = strings.Join(values, ", ")
		}
		delivery := "-"
		if baseline.Delivery != nil {
			delivery = words.Duration(float64(baseline.Delivery.Seconds))
		}
		rows = append(rows, []string{baseline.Name, fmt.Sprint(baseline.Summary.Pservers), plan.Figure(baseline.Summary.Cost), delivery, score})
	}
	writeTable(out, rows)
}
