package shell

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"pslp/web/state"
	"pslp/web/ui"
)

var helpTopics = [][2]string{
	{"Where do the servers go?", "Paste a list with a row per site: its name, the site above it, the speed of that link, and its clients. A column such as “Existing” says where a server stands today."},
	{"What if I have no such list?", "Drop the exports of your site links, circuits, subnets, devices and servers together. Download has a script that makes them."},
	{"Can everyone get it overnight?", "Give the package and the window: a plan has every site done in its own night. The tab Cost and window shows what each further hour saves."},
	{"A server, a faster line or the cloud?", "Add the columns Upgrade speed, Upgrade yearly and Internet. Click a site to see why it has what it has, and what each other choice would cost."},
	{"What about people at home?", "Give them a row of the kind VPN, or a column Remote clients. They get the package over the VPN or from the cloud."},
	{"What if a server dies?", "The tab Failures shows who moves where, how long they then take, and what it costs to survive any one loss."},
	{"Which servers can go, and which must stay?", "In the tab Sites, choose Retire. Filter by kind, region or size to require, forbid or exempt many at once."},
	{"What do I give my manager, and my product?", "Download has a report whose first page stands alone, and settings for Configuration Manager or BigFix."},
	{"What does “Optimal” mean?", "Under your figures, every cheaper plan has been ruled out. The proof is as good as the figures, so check whatever is marked as assumed."},
	{"Where is my work kept?", "In this browser only. Safari erases it after seven days without a visit, so save it as a file under Download."},
}

func help(s *state.State) g.Node {
	return g.Iff(s.HelpOpen, func() g.Node {
		return h.Section(h.ID(HelpID), h.Class("card help"), h.TabIndex("-1"), h.Aria("label", "Help"),
			h.Div(h.Class("card-head"), h.H2(g.Text("Help")), ui.Close("Close the help", "help", "")),
			h.Dl(g.Map(helpTopics, func(topic [2]string) g.Node { return h.Div(h.Dt(g.Text(topic[0])), h.Dd(g.Text(topic[1]))) })))
	})
}
