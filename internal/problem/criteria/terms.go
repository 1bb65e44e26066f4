package criteria

// Quantity is what a term counts. The linter checks that every switch over it names them all.
type Quantity int

// The quantities.
const (
	Pserv   Quantity = iota // pservers
	Local                   // connections within a facility
	Conn                    // connections between two facilities
	Bandw                   // bandwidth between two facilities
	Cost                    // Network.ChoiceCost of every facility, in units of Network.CostUnit
	Sites                   // facilities with a pserver
	Changes                 // pservers added to or taken from the existing ones, and upgrades
	Time                    // seconds that the stages last
)

// Definition is all that the language knows of a term or an alias.
type Definition struct {
	Name       string
	Quantity   Quantity // of a term
	Properties []string // what a term can be filtered by; with length, it counts over paths rather than sites
	Goal       Goal
	// NoMaximum is why the term cannot be maximised; empty where it can.
	NoMaximum string
	role      role
	noun      string
	counted   bool // "fewest" rather than "least"
	maximised bool // where no sign is written
}

// Goal is how a menu offers a word: the text of a new goal, its reading in that direction and in the other, and a hint.
type Goal struct{ Start, Words, Opposite, Help string }

// Definitions holds every term and alias, in the order of a menu.
var Definitions = []Definition{
	{Name: "cost_pserv", role: sumAliasRole, noun: "cost", Goal: Goal{"cost_pserv", "Least cost", "Greatest cost", "New servers, the upkeep of those that stay, and site costs."}},
	{Name: "time", role: termRole, Quantity: Time, Properties: []string{"stage"}, noun: "delivery time",
		NoMaximum: "any delivery can be made to last longer",
		Goal:      Goal{"-time", "Shortest delivery time", "", "Seconds until every client has the package."}},
	{Name: "sites", role: termRole, Quantity: Sites, Properties: []string{"level", "reliable"}, noun: "sites with a server", counted: true,
		Goal: Goal{"-sites", "Fewest sites with a server", "Most sites with a server", ""}},
	{Name: "changes", role: termRole, Quantity: Changes, noun: "changes to today’s servers", counted: true,
		NoMaximum: "that would replace servers for the sake of replacing them",
		Goal:      Goal{"-changes", "Fewest changes", "", "Servers to install, and servers to retire."}},
	{Name: "bad_pserv", role: listAliasRole,
		Goal: Goal{"bad_pserv", "Fewest risky servers", "Most risky servers", "First those behind unreliable links, then each type marked “avoid”."}},
	{Name: "dist_pserv", role: sumAliasRole, noun: "distance from servers",
		Goal: Goal{"dist_pserv", "Servers near their clients", "Servers far from their clients", "The links crossed by all connections, added up."}},
	{Name: "pserv", role: termRole, Quantity: Pserv, Properties: []string{"type", "level", "reliable"}, noun: "servers", counted: true,
		Goal: Goal{"-pserv", "Fewest servers", "Most servers", ""}},
	{Name: "sum_bandw", role: sumAliasRole, noun: "bandwidth to clients", maximised: true,
		Goal: Goal{"sum_bandw", "Most bandwidth for clients", "Least bandwidth for clients", "What all clients get, added up."}},
	{Name: "capa_pserv", role: sumAliasRole, noun: "capacity", maximised: true,
		Goal: Goal{"capa_pserv", "Most spare capacity", "Least spare capacity", "The clients that all servers could serve."}},
	{Name: "local", role: termRole, Quantity: Local, Properties: []string{"stage", "level", "reliable"}, noun: "local connections", counted: true,
		Goal: Goal{"+local[stage,1-]", "Most served on site", "Fewest served on site", "Connections that cross no link."}},
	{Name: "conn", role: termRole, Quantity: Conn, Properties: []string{"stage", "length", "reliable"}, noun: "connections between sites", counted: true,
		Goal: Goal{"-conn[stage,1-]", "Fewest served from afar", "Most served from afar", "Connections between two sites."}},
	{Name: "bandw", role: termRole, Quantity: Bandw, Properties: []string{"stage", "length", "reliable"}, noun: "bandwidth between sites",
		Goal: Goal{"-bandw[stage,1-]", "Least traffic between sites", "Most traffic between sites", "The bandwidth of connections between two sites."}},
	{Name: "cost", role: termRole, Quantity: Cost, noun: "cost",
		NoMaximum: "any plan can be made dearer, by buying again a server that could be kept",
		Goal:      Goal{"-cost", "Least total cost", "", "The same as least cost."}},
}

// Define looks up a term or an alias. Any other word has the zero Definition.
func Define(name string) Definition {
	for i := range Definitions {
		if Definitions[i].Name == name {
			return Definitions[i]
		}
	}
	return Definition{}
}
