package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/number"
	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	"pslp/internal/problem/plan"
	"pslp/internal/problem/product"
	"pslp/internal/problem/setup"
	"pslp/internal/render/answer"
)

// setupFlags are the choices that win over the file: the product, its rules, the package and the what-ifs.
type setupFlags struct {
	setup.Setup
	readerWarnings []string
}

// addSetupFlags is addNetworkFlags and the deadline, for a command that has criteria.
func addSetupFlags(cmd *cobra.Command) *setupFlags {
	f := addNetworkFlags(cmd)
	parsedFlag(cmd, &f.Deadline, "within", "every client must have the package within `TIME`, such as 8h or 90m", setup.ParseDeadline)
	return f
}

func addNetworkFlags(cmd *cobra.Command) *setupFlags {
	f := &setupFlags{}
	choiceFlag(cmd, &f.Product, "product", "", "take the rules of the product `NAME`, and its servers if the file names none", product.Names()...)
	choiceFlag(cmd, &f.Serving, "serving", "", "the `RULE` for which servers above a client may serve it", network.ServingNames...)
	choiceFlag(cmd, &f.Feeding, "feeding", "", "the `RULE` for where servers get the package", network.FeedingNames...)
	cmd.Flags().BoolFunc("failover", "every client must still be served when any one server fails", func(text string) error {
		wanted, err := strconv.ParseBool(text)
		if f.Failover = &wanted; err != nil {
			return errors.New("write --failover, or --failover=false")
		}
		return nil
	})
	parsedFlag(cmd, &f.LinkShare, "link-share", "deployment may use `PERCENT` of each link (default 100)", share(field.LinkShare))
	parsedFlag(cmd, &f.PeerShare, "peer-share", "`PERCENT` of the clients get the package from a neighbour (default 0)", share(field.PeerShare))
	parsedFlag(cmd, &f.PackageBytes, "package-size", "time the delivery of a package of `SIZE`, such as 2GB", parseSize)
	parsedFlag(cmd, &f.MinBandwidth, "min-bandwidth", "a connection gets at least `SPEED`, such as 64kbit/s", cell.ParseSpeed)
	parsedFlag(cmd, &f.MaxBandwidth, "max-bandwidth", "a connection gets at most `SPEED`, such as 100Mbit/s", cell.ParseSpeed)
	parsedFlag(cmd, &f.Capacity, "capacity", "a server of the first type takes `N` clients", parseCapacity)
	parsedFlag(cmd, &f.Price, "price", "a new server of the first type costs `AMOUNT`", f.parseMoney)
	parsedFlag(cmd, &f.Upkeep, "upkeep", "keeping an existing server of the first type costs `AMOUNT`", f.parseMoney)
	cmd.Flags().StringVar(&f.Currency, "currency", "", "show `NAME`, such as EUR, beside costs")
	parsedFlag(cmd, &f.GrowthPercent, "grow", "what if every site's clients grow by `PERCENT`, such as 20%", parseGrowth)
	return f
}

// parsedFlag adds a flag whose text is read at once. An empty one counts as not given, as scripts expect.
func parsedFlag[T any](cmd *cobra.Command, value *T, name, usage string, parse func(string) (T, error)) {
	cmd.Flags().Func(name, usage, func(text string) (err error) {
		if text != "" {
			*value, err = parse(text)
		}
		return err
	})
}

func share(of *field.Field) func(string) (*int64, error) {
	return func(text string) (*int64, error) {
		percent, err := of.Parse(text)
		if err != nil || percent == field.None {
			return nil, err
		}
		return &percent, nil
	}
}

func parseSize(text string) (int64, error) {
	var numbers cell.File
	if strings.Contains(text, ".") {
		numbers.Told = number.PointDecimal // as in every flag
	}
	bytes, err := numbers.Single().Size(sheet.String(strings.TrimSpace(text)))
	if err != nil {
		return 0, fmt.Errorf("it %w", err)
	}
	return bytes, nil
}

func parseCapacity(text string) (int64, error) {
	clients, err := strconv.ParseInt(text, 10, 64)
	if err != nil || clients < 1 {
		return 0, errors.New("give a whole number of clients, 1 or more")
	}
	return clients, nil
}

func (f *setupFlags) parseMoney(text string) (*network.Cents, error) {
	amount, currency, err := cell.ParseMoney(text)
	if f.Currency == "" {
		f.Currency = currency
	}
	if err != nil {
		return nil, fmt.Errorf("it %w", err)
	}
	return &amount, nil
}

func parseGrowth(text string) (float64, error) {
	percent, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, "%")), 64)
	if err != nil {
		return 0, errors.New("it is not a percentage; give one such as 20%")
	}
	return percent, nil
}

// read returns a file's network and the criteria text under the flags, and prints what they made it assume.
func (f *setupFlags) read(cmd *cobra.Command, in *inputFlags, path, text string) (*setup.Request, error) {
	net, preview, err := in.read(cmd, path, f.replaced()...)
	if err != nil {
		return nil, err
	}
	return f.apply(cmd, net, preview, text)
}

func (f *setupFlags) apply(cmd *cobra.Command, net *network.Network, preview *reading.Preview, text string) (*setup.Request, error) {
	for _, n := range preview.Notes {
		if n.Warning {
			f.readerWarnings = append(f.readerWarnings, n.Text)
		}
	}
	if f.Setup == (setup.Setup{}) {
		return &setup.Request{Net: net, Criteria: text}, nil
	}
	request, err := f.Apply(net.Instance, text, setup.LeftOut{Catalogue: !preview.Gives(reading.Catalogue), MaxBandwidth: !preview.Gives(reading.MaxBandwidth)})
	if fault, ok := errors.AsType[*criteria.Error](err); ok {
		return nil, pointAt(fault, text)
	} else if errors.Is(err, setup.ErrNoPackage) {
		return nil, badInput("--within needs a package; add --package-size, such as 2GB")
	} else if err != nil {
		return nil, badInput("%w", err)
	}
	warn(cmd, request.Warnings)
	return request, nil
}

// replaced lists the settings whose defaults in a reader do not come into use.
func (f *setupFlags) replaced() (settings []reading.Setting) {
	if f.Product != "" || f.Capacity != 0 {
		settings = append(settings, reading.Catalogue)
	}
	if f.Product != "" || f.MaxBandwidth != 0 {
		settings = append(settings, reading.MaxBandwidth)
	}
	if f.MinBandwidth != 0 {
		settings = append(settings, reading.MinBandwidth)
	}
	return settings
}

func (f *setupFlags) answer(net *network.Network, crit *criteria.Criteria, p *plan.Plan) *answer.Answer {
	return &answer.Answer{Net: net, Plan: p, Product: f.Product, Deadline: crit.Deadline(), Assumptions: f.readerWarnings, Date: answer.Today()}
}

// asksWhatIf says whether a flag asks how the plan copes.
func (f *setupFlags) asksWhatIf() bool {
	return f.GrowthPercent != 0 || f.PackageBytes != 0 || f.Deadline != 0
}

func warn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		note(cmd, "warning: %s", warning)
	}
}

// addWarnings gives a plan the request's warnings, and the vendor's limits that it passes. It returns the latter.
func addWarnings(p *plan.Plan, request *setup.Request) (passed []string) {
	if p.Found() {
		passed = request.Product.Warnings(p.Summary.Pservers)
	}
	p.Warnings = slices.Concat(p.Warnings, request.Warnings, passed)
	return passed
}
