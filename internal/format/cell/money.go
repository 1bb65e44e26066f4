package cell

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"pslp/internal/format/number"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

var (
	errNotMoney      = errors.New(`is not an amount of money; write one such as 5200 or "€5,200.50"`)
	errNegativeMoney = errors.New("is negative; write an amount of 0 or more")
	errPastCents     = errors.New("has more than two decimals; round it")
	errTooMuch       = fmt.Errorf("is past the limit of %d; give a smaller amount", network.MaxCount)
)

// currencies maps the codes and words that may stand beside an amount to their sign, where they have one.
var currencies = map[string]string{"eur": "€", "euro": "€", "euros": "€", "usd": "$", "us$": "$", "gbp": "£", "jpy": "¥", "inr": "₹"}

var signlessCurrencies = text.NewSet(`chf fr sek nok dkk kr pln zł czk kc huf ft ron cad aud nzd sgd hkd cny rmb krw brl mxn zar aed sar ils try`)

// noCents drops the dash of 5200,-.
var noCents = strings.NewReplacer(",-", "", ".-", "", ",–", "", ".–", "")

// IsCurrency says whether a word is a currency's sign, such as € and R$, or its code.
func IsCurrency(word string) bool {
	const longestSign = len("HK€")
	sign := strings.TrimLeftFunc(word, unicode.IsUpper)
	if sign != "" && len(word) <= longestSign && strings.TrimLeftFunc(sign, isSign) == "" {
		return true
	}
	return currencies[strings.ToLower(word)] != "" || signlessCurrencies.Has(word) && !strings.ContainsAny(word, "/-(")
}

func isSign(r rune) bool { return unicode.Is(unicode.Sc, r) }

// SameCurrency says whether two spellings, such as € and EUR, may be one currency.
func SameCurrency(a, b string) bool {
	sign := func(s string) string { return cmp.Or(currencies[strings.ToLower(s)], text.Fold(s)) }
	a, b = sign(a), sign(b)
	// A bare $ or kr goes with any of the currencies that use it.
	shared := func(a, b string) bool {
		return a == "$" && (strings.HasSuffix(b, "$") || strings.HasSuffix(b, "d")) || strings.HasPrefix(a, "kr") && strings.HasSuffix(b, "k")
	}
	return a == b || shared(a, b) || shared(b, a)
}

// Money reads an amount such as 5200, €5,200, 5.200,50 EUR or 5.2k, and gives the currency that it names, if any.
func (c *Column) Money(cell sheet.Cell) (amount network.Cents, currency string, err error) {
	const decimals, thousand = 2, 3
	all := written(cell)
	start := strings.IndexFunc(all, unicode.IsDigit)
	if start < 0 {
		return 0, "", errNotMoney
	}
	if start > 0 && all[start-1] == '.' && !strings.ContainsFunc(all[:start], unicode.IsLetter) {
		start--
	}
	before := text.Trim(all[:start])
	if strings.ContainsAny(before, "-−–(") {
		return 0, "", errNegativeMoney
	}
	n, after, ok := cut(sheet.Cell{Text: all[start:], Kind: cell.Kind})
	power := decimals
	if rest := strings.TrimLeft(after, "kK"); len(rest) == len(after)-1 && !IsCurrency(after) {
		after, power = rest, decimals+thousand
	}
	after = text.Trim(strings.TrimLeft(noCents.Replace(after), " "))
	currency = cmp.Or(before, after)
	if !ok || before != "" && !IsCurrency(before) || after != "" && !IsCurrency(after) {
		return 0, "", errNotMoney
	}
	// No amount has three decimals, so 5,200 and 5.200 are both thousands, unless the column shows otherwise.
	if settled, ok := cmp.Or(c.file.Told, c.style).Settle(n); ok {
		n = settled
	} else if power == decimals {
		n, _ = number.GroupingStyle(n.Doubt).Settle(n)
	}
	cents, whole := n.Scaled(power)
	switch {
	case cents > 100*network.MaxCount:
		return 0, "", errTooMuch
	case !whole && cell.Kind == sheet.Text: // a formula's result is rounded, as the spreadsheet shows it
		return 0, "", errPastCents
	}
	return network.Cents(cents), currency, nil
}

// ParseMoney reads an amount that has no file around it.
func ParseMoney(s string) (amount network.Cents, currency string, err error) {
	return Alone().Money(sheet.String(s))
}
