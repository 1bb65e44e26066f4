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
	{"Can everyone get it overnight?", "Give the package and the deadline under Your set-up. The tab Cost and time shows what each further hour saves."},
	{"What if a server dies?", "The tab Failures shows who moves where, and what it costs to survive any one loss."},
	{"Which servers can go?", "In the tab Sites, choose Retire. Click any site to see why it is or is not equipped."},
	{"What do I set in my product?", "Download has the plan as a table of sites, and as settings for Configuration Manager or BigFix."},
	{"What do I give my manager?", "Download has a report whose first page stands alone."},
	{"What does “Optimal” mean?", "Under your figures and rules, every other placement has been ruled out. Check whatever is marked as assumed."},
	{"Where is my work kept?", "In this browser only. Safari erases it after seven days without a visit, so save it as a file under Download."},
}

func help(s *state.State) g.Node {
	return g.Iff(s.HelpOpen, func() g.Node {
		return h.Section(h.ID(HelpID), h.Class("card help"), h.TabIndex("-1"), h.Aria("label", "Help"),
			h.Div(h.Class("card-head"), h.H2(g.Text("Help")), ui.Close("Close the help", "help", "")),
			h.Dl(g.Map(helpTopics, func(topic [2]string) g.Node { return h.Div(h.Dt(g.Text(topic[0])), h.Dd(g.Text(topic[1]))) })))
	})
}
