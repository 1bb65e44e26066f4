package criteria

import "cmp"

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

var roles = func() map[string]role {
	all := map[string]role{
		"agregate": sumRole, "lexagregate": sumRole, "lex": lexRole, "lexleximax": lexRole, "lexleximin": lexRole,
		"leximax": balanceRole, "leximin": balanceRole, "worst": balanceRole, "owa": balanceRole,
	}
	for _, word := range Definitions {
		all[word.Name] = word.role
	}
	return all
}()

var spellings = map[string]string{
	"lexicographic": "lex", "lexsemiagregate": "lex", "lexsemiaggregate": "lex",
	"aggregate": "agregate", "lexaggregate": "lexagregate",
}

func canonical(word string) string { return cmp.Or(spellings[word], word) }

// Maximises says whether the node's own sign is +. An alias without a sign carries its own.
func (n *Node) Maximises() bool { return n.Sign == "+" || n.Sign == "" && Define(n.Name).maximised }

// factor is what the node's sign multiplies it by, where less is better.
func (n *Node) factor() int64 {
	if n.Maximises() {
		return -1
	}
	return 1
}
