package cli

import (
	"bytes"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"pslp/internal/engine/assign"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
)

func init() { register(newCheckCommand) }

type checkCommand struct {
	criteria string
	reassign bool
	setup    *setupFlags
	outlook  *outlookFlags
	in       *inputFlags
	out      *output
}

// checked is the JSON result of check: the plan scored anew, or the constraint that it breaks.
type checked struct {
	Valid     bool   `json:"valid"`
	Violation string `json:"violation,omitempty"`
	Facility  string `json:"facility,omitempty"`
	*plan.Plan
	assessment
}

func newCheckCommand() *cobra.Command {
	c := &checkCommand{}
	cmd := &cobra.Command{
		Use:   "check INSTANCE PLAN",
		Short: "Verify a plan, perhaps edited by hand, and score it",
		Long: "Verify a plan against every constraint, and score it under --criteria or else the plan's own.\n" +
			"Under a window a plan needs only its servers, upgrades and cloud; give the flags that it was made with.\n" +
			"Exits with 0 for a valid plan, and 3 for one that breaks a constraint.",
		Args: operands("INSTANCE", "PLAN"),
		RunE: c.run,
	}
	addCriteriaFlag(cmd, &c.criteria)
	cmd.Flags().BoolVar(&c.reassign, "reassign", false, "keep the plan's servers, and send each client to the nearest one with room")
	c.setup, c.outlook = addSetupFlags(cmd), addOutlookFlags(cmd)
	c.in, c.out = addInputFlags(cmd), addOutputFlags(cmd, "text", "json")
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.out.settle(cmd); err != nil {
		return err
	}
	given, err := readPlan(cmd, args[1])
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("criteria") {
		c.criteria = given.Criteria
	}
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
	scored, err := c.score(net, crit, given)
	if broken, ok := errors.AsType[*plan.Violation](err); ok {
		return c.reject(cmd, broken, net, given)
	} else if err != nil {
		return err
	}
	warn(cmd, c.setup.addWarnings(scored))
	extra, err := c.outlook.assess(cmd, net, crit, scored, c.setup)
	if err != nil {
		return err
	}
	if c.out.format == "json" {
		return c.out.writeJSON(cmd, checked{Valid: true, Plan: scored, assessment: extra})
	}
	a := c.setup.answer(net, crit, scored)
	return c.out.write(cmd, slices.Concat([]byte("Valid: the plan meets every constraint\n"), planBody(a), extra.text(a)))
}

// lateSites lists every site that a plan leaves late, where the verifier stops at the first.
func lateSites(net *network.Network, given *plan.Plan) []byte {
	placed, err := given.Placement(net)
	if err != nil || !net.Windowed() || !placed.At(net.Root).Equipped() {
		return nil
	}
	timed := *given
	timed.Sites = plan.Assess(net, placed).Sites
	a := &answer.Answer{Net: net, Plan: &timed}
	late := &answer.Table{Columns: []answer.Column{{Header: "Late"}, {Header: "Takes"}, {Header: "Held up by"}}}
	for _, site := range a.Where(func(site int) bool { return a.Share(site) > 1 && (net.OffersCloud(site) || !a.At(site).Cloud) }) {
		late.Add(net.Facilities[site].ID, a.Time(site), a.HeldBy(site))
	}
	var out bytes.Buffer
	writeColumns(&out, late)
	return out.Bytes()
}

func readPlan(cmd *cobra.Command, path string) (*plan.Plan, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	given, err := plan.Read(data)
	if err != nil {
		return nil, badInput("%s: %w", displayName(path), err)
	}
	return given, nil
}

func (c *checkCommand) score(net *network.Network, crit *criteria.Criteria, given *plan.Plan) (*plan.Plan, error) {
	if c.reassign {
		given.Assignments = nil
	}
	sol, err := given.Solution(net)
	if err != nil {
		return nil, err
	}
	if c.reassign && !net.Windowed() {
		sol = assign.Nearest(net, sol.Servers)
	}
	scored, err := plan.New(net, crit, sol)
	if err == nil {
		scored.Engine = given.Engine
	}
	return scored, err
}

func (c *checkCommand) reject(cmd *cobra.Command, broken *plan.Violation, net *network.Network, given *plan.Plan) error {
	result := append([]byte("Invalid: "+broken.Message+"\n"), lateSites(net, given)...)
	if c.out.format == "json" {
		var err error
		if result, err = indentedJSON(checked{Violation: broken.Message, Facility: broken.Facility}); err != nil {
			return err
		}
	}
	if err := c.out.write(cmd, result); err != nil {
		return err
	}
	switch {
	case net.Windowed():
	case given.Upgrades != nil || given.Cloud != nil:
		note(cmd, "The plan was made under a window, and this network has none: add --window and the other flags that it was made with.")
	case !c.reassign:
		note(cmd, "If you moved servers by hand, --reassign works out the assignments for them.")
	}
	return exitWith(exitInfeasible)
}
