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
		Long:  "List the Pareto front of two goals: each plan that no other beats on one goal without losing on the other.",
		Example: "  pslp front sites.csv --criteria 'cost_pserv,dist_pserv' --slack 25%\n" +
			"  pslp front sites.csv --product bigfix --package-size 2GB --criteria 'cost,time' --within 24h",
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
	request, err := c.setup.read(cmd, c.in, args[0], c.criteria)
	if err != nil {
		return err
	}
	crit, err := compileWith(criteria.CompileList, cmd, request.Criteria, request.Net)
	if err != nil {
		return err
	}
	progress := newProgressLine(cmd)
	options.OnProgress = progress.listener()
	front, err := solve.Front(cmd.Context(), request.Net, crit, slack, options)
	progress.erase()
	if err != nil {
		return err
	}
	for _, point := range front.Points {
		addWarnings(point, request)
	}
	return c.write(cmd, front)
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

func (c *frontCommand) write(cmd *cobra.Command, front *plan.Front) (err error) {
	if c.out.format == "json" {
		err = c.out.writeJSON(cmd, front)
	} else {
		err = c.out.write(cmd, frontText(front))
	}
	switch {
	case err != nil || len(front.Points) > 0:
		return err
	case front.Complete:
		return exitFor(plan.Infeasible)
	}
	return exitFor(plan.Unknown)
}

func frontText(front *plan.Front) []byte {
	var out bytes.Buffer
	points := words.Count(len(front.Points), "point")
	switch {
	case front.Explanation != nil:
		fmt.Fprintf(&out, "Infeasible: no plan exists\n\n%s\n", front.Explanation.Message)
	case front.Complete:
		fmt.Fprintf(&out, "Complete front: %s, each proven (%s)\n", points, duration(front.Seconds))
	default:
		fmt.Fprintf(&out, "Front cut short after %s; stopped: %s (%s)\n", points, front.Stopped, duration(front.Seconds))
	}
	if len(front.Points) == 0 {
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
