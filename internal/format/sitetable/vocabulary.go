package sitetable

import (
	"maps"

	"pslp/internal/format/cell"
	"pslp/internal/format/field"
	"pslp/internal/format/text"
)

// The roles of a column.
const (
	roleSite      = "site"
	roleParent    = "parent"
	roleBandwidth = "bandwidth"
	roleUnit      = "unit"
	roleReliable  = "reliable"
	roleClients   = "clients"
	roleMax       = "max"
	roleMin       = "min"
	roleExisting  = "existing"
	roleCost      = "cost"
	roleRemote    = "remote clients"
	roleIgnore    = "ignore"
)

// RequiredHeader heads the servers of the first type that must be there, in a table that names no type.
const RequiredHeader = "required servers"

// WANHeader heads a last column that gives the kind of WAN, in place of a row above the header.
const WANHeader = "WAN"

// Roles lists what a column can be.
var Roles = func() []string {
	roles := []string{roleSite, roleParent}
	for _, f := range field.All {
		roles = append(roles, f.Header)
	}
	for _, l := range field.Labels {
		roles = append(roles, l.Header)
	}
	return append(roles, roleRemote, roleUnit, roleIgnore)
}()

// fieldOf is nil for a role that is no field of a site.
func fieldOf(role string) *field.Field {
	for _, f := range field.All {
		if f.Header == role {
			return f
		}
	}
	return nil
}

// rank says how surely a header names its role. Of two columns for one role, the surer is offered first.
type rank int

const (
	guessed rank = iota + 1 // by its unit or its cells alone
	likely
	synonym
	proper
	chosen // by the user
)

var headerWords = []struct {
	role  string
	rank  rank
	words text.Set
}{
	{roleSite, proper, text.NewSet("site")},
	{roleSite, synonym, text.NewSet("id name sitename facility location")},
	{roleSite, likely, text.NewSet(`sites siteid sitecode facilityname facilityid locationname locationid branch branchname
		office officename store storename node nodename nom nomdusite agence etablissement standort standortname filiale
		niederlassung sitio sede nombre ubicacion`)},
	{roleParent, proper, text.NewSet("parent")},
	{roleParent, synonym, text.NewSet("parentsite upstream hub")},
	{roleParent, likely, text.NewSet(`parentid parentcode parentname parentlocationname parentlocationid parentoffice parentbranch parentsitename parentsiteid parentsitecode parentfacility parentlocation
		parentnode upstreamsite hubsite connectedto connectsto uplinkto uplinksite siteparent amont siteamont rattachement
		rattachea ubergeordnet ubergeordneterstandort padre sitiopadre`)},
	{roleMin, proper, text.NewSet(text.Letters(RequiredHeader))},
	{roleUnit, likely, cell.UnitWords},
	{roleReliable, proper, text.NewSet("reliable")},
	{roleReliable, likely, text.NewSet("isreliable reliablelink linkreliable reliableyn reliableyesno fiable lienfiable zuverlassig confiable")},
	{roleClients, likely, text.NewSet(`client device computer pcs endpoints workstations hosts machines seats users demand postes
		ordinateurs rechner gerate arbeitsplatze equipos clientes pccount endpointcount numberofpcs numberofendpoints
		nombredepostes nbpostes`)},
}

var (
	speedWords = text.NewSet("speed linkspeed commitrate")
	// speedStems may stand anywhere in a header, as in "WAN bandwidth".
	speedStems = []string{"bandwidth", "speed", "debit", "bandepassante", "bandbreite", "geschwindigkeit", "anchodebanda", "velocidad"}
	// linkWords name a speed only where a unit follows them, as in "WAN (Mbit/s)".
	linkWords = text.NewSet("wan link uplink line circuit bw capacity linkcapacity rate wanlink")

	// serverNouns are the products' words for a server, and todayWords make one of them a column of existing servers.
	serverNouns = text.NewSet("server pserver dp distributionpoint relay proxy cache serveur")
	todayWords  = text.NewSet("existing has have current today existant vorhanden")

	// levelWords head the columns of a hierarchy, with or without a number after them.
	levelWords = text.NewSet("region subregion country continent area zone territory district division state province level tier pays land pais")

	clientNouns = cell.ClientNouns
	// countNouns are those that the word "of" or "count" makes a header of clients, as in "No. of PCs".
	countNouns = text.NewSet(`clients devices computers pcs endpoints workstations machines nodes terminals users seats postes ordinateurs rechner
		gerate endgerate arbeitsplatze equipos ordenadores puestos postazioni dispositivi dispositivos computadores werkplekken datorer komputery komputerow`)
	negations    = text.NewSet("non not excl excluding without")
	clientCounts = text.NewSet("clientcount devicecount computercount")
	countWords   = text.NewSet("number of no nb num nr count nombre de anzahl aantal antal numero di qty")
	// notCounts make a header about something other than the clients that a site has.
	notCounts = text.NewSet("max maximum min minimum per percent pct avg average growth ratio capacity cost type types")
	sumWords  = text.NewSet("all overall ensemble alle todos")
)

var (
	// noParentWords stand for an empty cell, unless a site has such a name.
	noParentWords = text.NewSet("root top racine 0")
	totalWords    = cell.TotalWords
	averageWords  = text.NewSet("average averages moyenne durchschnitt mittelwert promedio gemiddelde mean ø")
	// measureWords count only as a whole name.
	measureWords = text.NewSet("avg median minimum maximum lowest highest smallest largest")
	// statisticWords are names of places too, and count only under a total; meanWords also where the figure fits.
	meanWords      = text.NewSet("media avg")
	statisticWords = text.NewSet("min max count media anzahl")
)

// summaryWords holds all that may mark a row as no site, so that an ordinary name needs one look.
var summaryWords = func() text.Set {
	all := text.Set{}
	for _, set := range []text.Set{totalWords, sumWords, averageWords, measureWords, statisticWords} {
		maps.Copy(all, set)
	}
	return all
}()
