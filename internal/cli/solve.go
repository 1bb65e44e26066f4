package cli

import (
	"bytes"
	"cmp"
	"os"

	"github.com/spf13/cobra"

	"pslp/internal/format/setting"
	"pslp/internal/format/xlsx"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
	"pslp/internal/render/planfile"
	"pslp/internal/solve"
	"pslp/internal/solve/whatif"
	"pslp/server/client"
)

func init() { register(newSolveCommand) }

type solveCommand struct {
	criteria, server string
	engine           *engineFlags
	setup            *setupFlags
	failoverCost     bool
	outlook          *outlookFlags
	in               *inputFlags
	out              *output
}

func newSolveCommand() *cobra.Command {
	c := &solveCommand{}
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Find the best plan for a network, and prove it",
		Long: "Find the best plan for a network, and prove it. INSTANCE is a file in any readable format, or - for standard input.\n" +
			"Exits with 0 when it has a plan, 2 on bad input, 3 when no plan exists, and 4 when stopped with none.",
		Example: "  pslp solve sites.xlsx --product configmgr --package 1.5GB --window 8h --price 5200 --yearly 1800 --years 3\n" +
			"  pslp solve sites.csv --product bigfix --package 2GB --package 6GB,nights=3,per-year=1 --window 20:00-06:00 -o report.html\n" +
			"  pslp solve network.json --criteria '-lex[-pserv,bad_pserv]'",
		Args: operands("INSTANCE"),
		RunE: c.run,
	}
	addCriteriaFlag(cmd, &c.criteria)
	cmd.Flags().StringVar(&c.server, "server", "", "upload the network to the pslp server at `URL` and solve there; its token is read from PSLP_TOKEN")
	cmd.Flags().BoolVar(&c.failoverCost, "failover-cost", false, "solve once more with --failover, and say what that would cost")
	c.engine, c.setup, c.outlook = addEngineFlags(cmd), addSetupFlags(cmd), addOutlookFlags(cmd)
	c.in, c.out = addInputFlags(cmd), addOutputFlags(cmd, append([]string{"text"}, planfile.Names()...)...)
	return cmd
}

func (c *solveCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.out.settle(cmd); err != nil {
		return err
	}
	prepareMemory()
	c.setup.listsInputs = c.out.format == "text" && c.out.toStdout()
	request, err := c.setup.read(cmd, c.in, args[0], c.criteria)
	if err != nil {
		return err
	}
	net := request.Net
	crit, err := compileCriteria(cmd, request.Criteria, net)
	if err != nil {
		return err
	}
	found, err := c.solve(cmd, net, crit)
	if err != nil {
		return err
	}
	warn(cmd, c.setup.addWarnings(found))
	if err := c.write(cmd, net, crit, found); err != nil {
		return err
	}
	return exitFor(found.Status)
}

func (c *solveCommand) solve(cmd *cobra.Command, net *network.Network, crit *criteria.Criteria) (*plan.Plan, error) {
	options, err := c.engine.options()
	if err != nil {
		return nil, err
	}
	progress := newProgressLine(cmd)
	defer progress.erase()
	options.OnProgress = progress.listener()
	if c.server == "" {
		options.TimeLimit = c.setup.leftOf(options.TimeLimit)
		return solve.Solve(cmd.Context(), net, crit, options)
	}
	remote := client.New(c.server, os.Getenv("PSLP_TOKEN"))
	remote.OnNote = func(text string) {
		progress.erase()
		note(cmd, "%s", text)
	}
	return remote.Solve(cmd.Context(), net, crit, options)
}

func (c *solveCommand) write(cmd *cobra.Command, net *network.Network, crit *criteria.Criteria, found *plan.Plan) error {
	extra, err := c.outlook.assess(cmd, net, crit, found, c.setup)
	if err != nil {
		return err
	}
	if c.failoverCost && found.Found() && !net.Failover {
		extra.Failover, err = whatif.OtherFailover(net, crit, func(net *network.Network, crit *criteria.Criteria) (*plan.Plan, error) {
			return c.solve(cmd, net, crit)
		})
		if err != nil {
			return err
		}
	}
	a := c.setup.answer(net, crit, found)
	if c.out.format != "text" || !c.out.toStdout() {
		noteOutcome(cmd, a, c.out)
	}
	switch c.out.format {
	case "text":
		if net.Windowed() && found.Found() {
			a.Alternatives = c.baselines(net, crit)
		}
		return c.out.write(cmd, append(planText(a), extra.text(a)...))
	case "json":
		return c.out.writeJSON(cmd, struct {
			*plan.Plan
			assessment
			Inputs []setting.Input `json:"inputs,omitempty"`
		}{found, extra, c.setup.applied.Inputs})
	}
	// The other formats hold nothing but a plan.
	if _, err := cmd.ErrOrStderr().Write(extra.text(a)); err != nil || !found.Found() {
		return err
	}
	if planfile.ShowsAlternatives(c.out.format) {
		if a.Alternatives, err = c.alternatives(cmd, net, crit); err != nil {
			return err
		}
	}
	file, err := planfile.Write(c.out.format, a)
	if err == nil && file.Sheets != nil {
		file.Data, err = xlsx.Write(file.Sheets)
	}
	if err != nil {
		return err
	}
	return c.out.write(cmd, file.Data)
}

func (c *solveCommand) alternatives(cmd *cobra.Command, net *network.Network, crit *criteria.Criteria) ([]*whatif.Baseline, error) {
	nearby, err := whatif.Nearby(net, crit, func(net *network.Network, crit *criteria.Criteria) (*plan.Plan, error) {
		return solve.Solve(cmd.Context(), net, crit, solve.Options{TimeLimit: whatif.LongestSolve})
	})
	return append(c.baselines(net, crit), nearby...), err
}

func (c *solveCommand) baselines(net *network.Network, crit *criteria.Criteria) []*whatif.Baseline {
	return whatif.Baselines(net, crit, cmp.Or(c.outlook.threshold, whatif.UsualThreshold))
}

// noteOutcome tells a user who does not see the result as text what became of the run. A pipe's reader is spared
// good news.
func noteOutcome(cmd *cobra.Command, a *answer.Answer, out *output) {
	switch found := a.Plan; {
	case !found.Found():
		note(cmd, "%s", bytes.TrimSpace(planText(a)))
	case found.Status == plan.Optimal && out.toStdout():
	case a.Net.Windowed():
		note(cmd, "%s", a.Verdict())
	default:
		note(cmd, "%s", verdict(found))
	}
}
