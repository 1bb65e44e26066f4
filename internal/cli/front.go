package cli

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
	"pslp/internal/solve"
)

func init() { register(newFrontCommand) }

type frontCommand struct {
	criteria, slack string
	engine          *engineFlags
	setup           *setupFlags
	in              *inputFlags
	out             *output
}

func newFrontCommand() *cobra.Command {
	c := &frontCommand{}
	cmd := &cobra.Command{
		Use:   "front INSTANCE",
		Short: "List every best trade-off between two goals",
		Long: "List the Pareto front of two goals: each plan that no other beats on one goal without losing on the other.\n" +
			"The goal window stretches or shrinks every site's window by one factor, until the longest is 24 h.",
		Example: "  pslp front sites.csv --criteria 'cost_pserv,dist_pserv' --slack 25%\n" +
			"  pslp front sites.csv --product bigfix --package-size 2GB --criteria 'cost,time' --within 24h\n" +
			"  pslp front sites.csv --product configmgr --price 5200 --package 1.5GB --window 8h --criteria 'cost,window'",
		Args: operands("INSTANCE"),
		RunE: c.run,
	}
	cmd.Flags().StringVarP(&c.criteria, "criteria", "c", "cost_pserv,dist_pserv", "the two goals, as `A,B` in the criteria language")
	cmd.Flags().StringVar(&c.slack, "slack", "", "keep A within `AMOUNT` of its optimum, such as 70 or 25% (default the whole front)")
	c.engine, c.setup = addEngineFlags(cmd), addSetupFlags(cmd)
	c.in, c.out = addInputFlags(cmd), addOutputFlags(cmd, "text", "json")
	return cmd
}

func (c *frontCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.out.settle(cmd); err != nil {
		return err
	}
	options, err := c.engine.options()
	if err != nil {
		return err
	}
	slack, err := parseSlack(c.slack)
	if err != nil {
		return err
	}
	prepareMemory()
	goals, againstWindow := cutWindowGoal(c.criteria)
	request, err := c.setup.read(cmd, c.in, args[0], goals)
	if err != nil {
		return err
	}
	crit, err := compileWith(criteria.CompileList, cmd, request.Criteria, request.Net)
	if err != nil {
		return err
	}
	progress := newProgressLine(cmd)
	options.OnProgress, options.TimeLimit = progress.listener(), c.setup.leftOf(options.TimeLimit)
	if againstWindow {
		front, err := traceWindows(cmd.Context(), request.Net, crit, slack, options)
		if progress.erase(); err != nil {
			return err
		}
		for _, point := range front.Points {
			c.setup.addWarnings(point.Plan)
		}
		return c.write(cmd, front, front.text(request.Net, crit), len(front.Points), front.Complete)
	}
	front, err := solve.Front(cmd.Context(), request.Net, crit, slack, options)
	progress.erase()
	if err != nil {
		return err
	}
	for _, point := range front.Points {
		c.setup.addWarnings(point)
	}
	return c.write(cmd, front, frontText(front), len(front.Points), front.Complete)
}

func parseSlack(text string) (*criteria.Slack, error) {
	if text == "" {
		return nil, nil
	}
	number, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	amount, err := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	if err != nil || amount < 0 {
		return nil, badInput("--slack: %q is not an amount; give a whole number such as 70, or a percentage such as 25%%", text)
	}
	return &criteria.Slack{Amount: amount, Percent: percent}, nil
}

func (c *frontCommand) write(cmd *cobra.Command, front any, text []byte, points int, complete bool) (err error) {
	if c.out.format == "json" {
		err = c.out.writeJSON(cmd, front)
	} else {
		err = c.out.write(cmd, text)
	}
	switch {
	case err != nil || points > 0:
		return err
	case complete:
		return exitFor(plan.Infeasible)
	}
	return exitFor(plan.Unknown)
}

func writeFrontStatus(out *bytes.Buffer, front *plan.Front, count int) {
	switch points := words.Count(count, "point"); {
	case front.Explanation != nil:
		fmt.Fprintf(out, "Infeasible: no plan exists\n\n%s\n", front.Explanation.Message)
		for _, cure := range front.Explanation.Cures {
			fmt.Fprintf(out, "This gives a plan: %s.\n", cure.Text)
		}
	case front.Complete:
		fmt.Fprintf(out, "Complete front: %s, each proven (%s)\n", points, duration(front.Seconds))
	default:
		fmt.Fprintf(out, "Front cut short after %s; stopped: %s (%s)\n", points, front.Stopped, duration(front.Seconds))
	}
}

func frontText(front *plan.Front) []byte {
	var out bytes.Buffer
	if writeFrontStatus(&out, front, len(front.Points)); len(front.Points) == 0 {
		return out.Bytes()
	}
	first := front.Points[0].Levels
	writeTable(&out, [][]string{{"A", first[0].Label}, {"B", first[1].Label}})
	rows := [][]string{{"A", "B", "Servers", "Over the point before"}}
	for i, point := range front.Points {
		a, b, step := point.Levels[0].Value, point.Levels[1].Value, ""
		if i > 0 {
			before := front.Points[i-1].Levels
			step = fmt.Sprintf("A %+.10g, B %+.10g", a-before[0].Value, b-before[1].Value)
		}
		rows = append(rows, []string{plan.Figure(a), plan.Figure(b), fmt.Sprint(point.Summary.Pservers), step})
	}
	writeTable(&out, rows)
	return out.Bytes()
}
