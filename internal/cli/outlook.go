package cli

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/words"
	"pslp/internal/solve/whatif"
)

// outlookFlags ask how a plan copes, and how it compares with the baselines.
type outlookFlags struct {
	outlook   bool
	threshold int64
}

// assessment is what those flags add to a plan.
type assessment struct {
	Outlook   *whatif.Outlook    `json:"outlook,omitempty"`
	Baselines []*whatif.Baseline `json:"baselines,omitempty"`
	Failover  *whatif.Baseline   `json:"failover,omitempty"`
}

const baselinesFlag = "baselines"

func addOutlookFlags(cmd *cobra.Command) *outlookFlags {
	f := &outlookFlags{}
	cmd.Flags().BoolVar(&f.outlook, "outlook", false, "add the growth that the plan absorbs, and what each unreliable link cuts off (implied by a what-if)")
	cmd.Flags().Int64Var(&f.threshold, baselinesFlag, 0, "score today's servers, and a server at every site above `N` clients")
	return f
}

func (f *outlookFlags) assess(cmd *cobra.Command, net *network.Network, crit *criteria.Criteria, p *plan.Plan, chosen *setupFlags) (assessment, error) {
	var a assessment
	if cmd.Flags().Changed(baselinesFlag) {
		a.Baselines = []*whatif.Baseline{whatif.Installed(net, crit), whatif.RuleOfThumb(net, crit, max(f.threshold, 0))}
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
		writeBaselines(&out, a.Baselines)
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
	const shown = 10
	if len(links) == 0 {
		fmt.Fprintln(out, "\nNo connection crosses an unreliable link.")
		return
	}
	rows := [][]string{{"Unreliable link to", "Clients cut off", "Servers cut off"}}
	for _, link := range links[:min(len(links), shown)] {
		rows = append(rows, []string{link.Link, fmt.Sprint(link.Clients), fmt.Sprint(link.Pservers)})
	}
	writeTable(out, rows)
	if len(links) > shown {
		fmt.Fprintf(out, "and %d more; --format json lists them all\n", len(links)-shown)
	}
}

func writeBaselines(out *bytes.Buffer, baselines []*whatif.Baseline) {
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
