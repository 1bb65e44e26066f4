package criteria

import (
	"maps"
	"slices"
)

// role is the part that a word plays in the grammar.
type role int

const (
	unknownRole role = iota
	termRole
	sumAliasRole
	listAliasRole
	sumRole     // combines sums into a sum
	balanceRole // combines sums into levels
	lexRole     // combines levels
)

var roles = map[string]role{
	"pserv": termRole, "local": termRole, "conn": termRole, "bandw": termRole,
	"cost_pserv": sumAliasRole, "capa_pserv": sumAliasRole, "dist_pserv": sumAliasRole, "sum_bandw": sumAliasRole,
	"bad_pserv": listAliasRole,
	"agregate":  sumRole, "lexagregate": sumRole,
	"leximax": balanceRole, "leximin": balanceRole, "worst": balanceRole, "owa": balanceRole,
	"lex": lexRole, "lexleximax": lexRole, "lexleximin": lexRole,
}

var spellings = map[string]string{
	"lexicographic": "lex", "lexsemiagregate": "lex", "lexsemiaggregate": "lex",
	"aggregate": "agregate", "lexaggregate": "lexagregate",
}

var quantities = map[string]Quantity{"pserv": Pserv, "local": Local, "conn": Conn, "bandw": Bandw}

// Properties lists what a term can be filtered by; it is empty for any other word.
func Properties(term string) []string {
	switch term {
	case "pserv":
		return []string{"type", "level", "reliable"}
	case "local":
		return []string{"stage", "level", "reliable"}
	case "conn", "bandw":
		return []string{"stage", "length", "reliable"}
	}
	return nil
}

func canonical(word string) string {
	if name, ok := spellings[word]; ok {
		return name
	}
	return word
}

func knownWords() []string {
	return append(slices.Sorted(maps.Keys(roles)), "lexicographic")
}

// Maximises says whether the node's own sign is +. An alias without a sign carries its own.
func (n *Node) Maximises() bool {
	if n.Sign == "" {
		return n.Name == "capa_pserv" || n.Name == "sum_bandw"
	}
	return n.Sign == "+"
}

// factor is what the node's sign multiplies it by, where less is better.
func (n *Node) factor() int64 {
	if n.Maximises() {
		return -1
	}
	return 1
}
