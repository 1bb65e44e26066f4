// Package examples holds the networks and goals that the page offers ready made.
package examples

import (
	_ "embed"
	"fmt"
	"slices"

	"pslp/internal/format/instancejson"
	"pslp/internal/problem/generator"
)

// The ids of the examples.
const (
	Company   = "company"
	Figure2   = "figure2"
	UseCase   = "use-case"
	Generated = "generated"
)

// The paper's use case is the generator's network of this size and seed.
const (
	useCaseSize = "M"
	useCaseSeed = 201
)

// Choice is an entry of a list to pick from.
type Choice struct{ Value, Label string }

// Networks lists the examples by id.
var Networks = []Choice{
	{Company, "A company of 18 sites"},
	{Figure2, "Figure 2 of the paper"},
	{UseCase, "The paper's use case, 769 sites"},
	{Generated, "Generator, by size and seed"},
}

// Sizes are the generator's presets.
var Sizes = []string{"XS", "S", "M", "L"}

// Goals lists ready-made criteria, the default first. A window leaves no place for bandwidth.
func Goals(windowed bool) []Choice {
	if windowed {
		return append([]Choice{{"", "Least cost, fewest changes, close by"}}, goals...)
	}
	return slices.Concat([]Choice{{"", "Least cost, safely placed, close by"}}, goals,
		[]Choice{{"-lex[cost_pserv,sum_bandw]", "Least cost, then fastest delivery"}})
}

var goals = []Choice{
	{"-lex[cost_pserv]", "Least cost"},
	{"-lex[cost_pserv[slack,10%],dist_pserv]", "Closest to clients, for 10% more"},
	{"-lex[-pserv]", "Fewest servers"},
	{"-lex[-pserv,bad_pserv]", "Fewest servers, safely placed"},
	{"-lex[-pserv,capa_pserv]", "Fewest servers, most spare capacity"},
	{"-lex[-conn[reliable,0],cost_pserv]", "Least traffic on unreliable links"},
}

// CompanyText is the site table that the page opens with. The company is made up.
//
//go:embed company.csv
var CompanyText string

// Text is an example as the text area shows it. Only Generated looks at the size and the seed.
func Text(id, size string, seed uint32) (string, error) {
	switch id {
	case Company:
		return CompanyText, nil
	case Figure2:
		return string(instancejson.Write(generator.Figure2())), nil
	case UseCase:
		size, seed = useCaseSize, useCaseSeed
	}
	recipe, ok := generator.Preset(size)
	if !ok {
		return "", fmt.Errorf("the generator has no size %q", size)
	}
	in, err := recipe.Generate(generator.Options{Seed: seed, Name: fmt.Sprintf("%s-%d", size, seed)})
	if err != nil {
		return "", err
	}
	return string(instancejson.Write(in)), nil
}
