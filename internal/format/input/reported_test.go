package input_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pslp/internal/format/input"
)

const spokes = "Oslo=90 Bergen<Oslo@50000=30 Voss<Oslo@2000=8 Bodø<Oslo@10000=11 Alta<Oslo@4000=6"

// formulas makes a workbook in which a cell such as "=SUM(C2:C3) 38" has a formula and its result.
func formulas(lines ...string) string {
	for i, line := range lines {
		cells := strings.Split(line, "|")
		for k, c := range cells {
			if formula, result, _ := strings.Cut(c, " "); strings.HasPrefix(c, "=") {
				cells[k] = fmt.Sprintf("<c><f>%s</f><v>%s</v></c>", strings.ReplaceAll(formula[1:], ",", ";"), result)
			}
		}
		lines[i] = strings.Join(cells, ",")
	}
	return string(workbook(rows(lines...)))
}

func TestOtherWaysToWriteTheListsThatWereReported(t *testing.T) {
	const head, west, north = "Site;Mbit/s;PCs\n", "Oslo;;90\nBergen;50;30\nVoss;2;8\n", "Bodø;10;11\nAlta;4;6\n"
	const parents = "Oslo,,,%s\nBergen,Oslo,50M,%s\nVoss,Bergen,2M,%s"
	counted := func(header string, a, b, c string) string {
		return "site,parent,speed," + header + "\n" + fmt.Sprintf(parents, a, b, c)
	}
	for _, c := range []struct{ kind, file, asks, answer, want, says string }{
		{kind: "statistics", file: head + west + north + "Summe;66;145\nMittelwert;16,5;29\nMin;2;6\nMax;50;90"},
		{kind: "an average alone", file: head + "Avg. per site;16,5;29\n" + west + north},
		{kind: "a total on top", file: head + "All locations;66;145\n" + west + north},
		{kind: "totals above their blocks", file: head + "Total West;52;128\n" + west + "Total North;14;17\n" + north},
		{kind: "a nameless total on top", file: head + ";66;145\n" + west + north},
		{kind: "a last row with no word", file: head + west + north + "Norway;66;145", asks: "total", answer: "subtotals=skip"},
		{kind: "a first row with no word", file: head + "Norway;66;145\n" + west + north, asks: "total", answer: "subtotals=skip"},
		{kind: "regions below, with speeds", file: head + west + "West;52;38\n" + north + "North;14;17", asks: "total", answer: "subtotals=skip"},
		{kind: "regions above, with speeds", file: head + "West;52;128\n" + west + "North;14;17\n" + north, asks: "total", answer: "subtotals=skip"},
		{kind: "a pivot table", file: head + "West;;128\n" + west + "Salten;;11\nBodø;10;11\nFinnmark;;6\nAlta;4;6\nGrand Total;;145", asks: "total", answer: "subtotals=skip"},
		{kind: "no speeds to go by", file: "Site;PCs\nOslo;90\nBergen;30\nVoss;8\nAlta;6\nNorway;134", asks: "total", answer: "subtotals=skip",
			want: "Oslo=90 Bergen<Oslo=30 Voss<Oslo=8 Alta<Oslo=6"},
		{kind: "a sum by chance", file: head + "Oslo;;20\nA;10;5\nB;10;5\nC;20;10\nD;4;6", want: "Oslo=20 A<Oslo@10000=5 B<Oslo@10000=5 C<Oslo@20000=10 D<Oslo@4000=6"},
		{kind: "a total with the speeds' mean", file: head + west + north + "Norway;16,5;145", asks: "total", answer: "subtotals=skip"},
		{kind: "a total among the sites", file: head + west + "Alle;1;145\n" + north},
		{kind: "a mean alone", file: head + west + north + "Mean;16,5;29"},
		{kind: "regions among sites with parents", file: "site,parent,speed,clients\nWest,,,128\n" + fmt.Sprintf(parents, "90", "30", "8"), asks: "total", answer: "subtotals=skip", want: norway},
		{kind: "machines by system", file: counted("Windows PCs,Macs,Linux", "80,9,1", "30,0,0", "4,4,0"), want: norway},
		{kind: "down and up", file: "site,parent,speed,clients\nOslo,,,90\nBergen,Oslo,50*5 Mbps,30\nVoss,Bergen,2 Mbit/s down 1 Mbit/s up,8", want: norway},
		{kind: "a graph with a cancelled line", says: "not added to the line beside it: Oslo – Bergen", want: norway,
			file: linked(`<key id="b" for="edge" attr.name="speed"/><key id="s" for="edge" attr.name="Status"/>`,
				datum("b", "1G")+datum("s", "cancelled")+`</edge><edge source="Oslo" target="Bergen">`+datum("b", "50M"), datum("b", "2M"))},
		{kind: "round figures", file: "Site;PCs\nOslo;50\nA;50\nB;30\nC;20\nD;100", says: "subtotals=skip", want: "Oslo=50 A<Oslo=50 B<Oslo=30 C<Oslo=20 D<Oslo=100"},
		{kind: "places with such names", file: head + "Oslo;;90\nMedia;2;8\nTotal Fitness;4;6", want: "Oslo=90 Media<Oslo@2000=8 Total Fitness<Oslo@4000=6"},
		{kind: "parents that sum", file: counted("clients", "38", "30", "8") + "\nOs,Oslo,1M,8", says: "sums=totals", want: "Oslo=38 Bergen<Oslo@50000=30 Voss<Bergen@2000=8 Os<Oslo@1000=8"},
		{kind: "sums by formula", file: formulas("Site|Mbit/s|PCs", "West|7|=SUM($C$3:$C$5) 1", "Oslo||=COUNTIF(Devices!C:C,A3) 90", "Bergen|50|=10+20 30", "Voss|2|8",
			"Bodø|10|=SUM(D6:E6) 11", "Alta|=B5*2 4|6", "North|3|=C6+C7 17")},
		{kind: "a table's totals", file: styled(t, func(f *excelize.File, _ func(string, excelize.Style)) {
			_ = f.AddTable("Sheet1", &excelize.Table{Range: "A1:C4"})
			table, _ := f.Pkg.Load("xl/tables/table1.xml")
			f.Pkg.Store("xl/tables/table1.xml", []byte(strings.Replace(string(table.([]byte)), " ref=", ` totalsRowCount="1" ref=`, 1)))
		}, []any{"Site", "Mbit/s", "PCs"}, []any{"Oslo", nil, 90}, []any{"Voss", 2, 8}, []any{"Norway", 2, 49}), want: "Oslo=90 Voss<Oslo@2000=8"},
		{kind: "numbered columns", file: head + "(1);(2);(3)\n" + west + north},
		{kind: "lettered columns", file: head + "A;B;C\n" + west + north},
		{kind: "sites that are numbers", file: "site,parent,clients\n1,2,3\n2,,9", want: "1<2=3 2=9"},
		{kind: "a tender", file: "S/N;Address;Name of the School;Required bandwidth in Mbps;Total PCs\n1;Gata 1;Oslo;;90\n2;Gata 2;Voss;2;8", want: "Oslo=90 Voss<Oslo@2000=8"},
		{kind: "the only text", file: "Kommune;Mbit/s;Number of workstations\n" + west + north},
		{kind: "parents of any header", file: "Town,Fed from,Line,Computers\n" + fmt.Sprintf(parents, "90", "30", "8"), want: norway},
		{kind: "stand-ins are no parents", file: "Site;Mbit/s;PCs;DR\nOslo;;90;\nBergen;50;30;Oslo\nVoss;2;8;Bergen", says: "names other sites",
			want: "Oslo=90 Bergen<Oslo@50000=30 Voss<Oslo@2000=8"},
		{kind: "no header", file: "1,90,Oslo,,\n2,30,Bergen,50M,Oslo\n3,8,Voss,2M,Bergen", want: norway, says: "no header"},
		{kind: "no header, and names like headers", file: "Office,Hub,2 Mbit/s,8\nHub,,,90", want: "Office<Hub@2000=8 Hub=90"},
		{kind: "no header, and two counts", file: "Oslo;1G;7;90\nVoss;2M;1;8", asks: "could each be the clients", answer: "clients=D", want: "Oslo=90 Voss<Oslo@2000=8"},
		{kind: "download by upload", file: "site,parent,speed,clients\nOslo,,,90\nBergen,Oslo,50 X 10 Mb,30\nVoss,Bergen,2M x 512k,8", want: norway, says: "50 X 10 Mb"},
		{kind: "lines or a pair", file: "site,parent,speed,clients\nOslo,,,90\nVoss,Oslo,6x1.5 Mbps,8", want: "Oslo=90 Voss<Oslo@9000=8", says: "times=download"},
		{kind: "a LAN", file: "site,parent,Uplink,Switch port speed,WiFi (Mbps),clients\nOslo,,,1G,300,90\nBergen,Oslo,50M,1G,300,30\nVoss,Bergen,2M,1G,300,8", want: norway},
		{kind: "a committed rate", file: counted("clients,CIR", "90,", "30,20M", "8,1M"), asks: "CIR", answer: "bandwidth=C", want: norway},
		{kind: "units of any header", file: "Site,Parent,Capacity,UoM,Clients\nOslo,,,,90\nBergen,Oslo,0.05,Gbit/s,30\nVoss,Bergen,2000,kb/s,8", want: norway},
		{kind: "kinds of machine", file: counted("# Notebooks,Desktops,Printers", "40,50,3", "10,20,1", "8,0,1"), want: norway},
		{kind: "laptops among the devices", file: counted("Devices,Laptops", "90,50", "30,20", "8,0"), want: norway, says: "machines=sum"},
		{kind: "machines before users", file: counted("Users,No. of Desktops,Macs", "7,40,50", "7,10,20", "7,8,0"), want: norway},
		{kind: "closed sites", file: counted("clients,Site status", "90,Open", "30,Closed", "8,Planned") + "\nOs,Voss,1M,4,Decommissioned", want: norway, says: "left out as closed"},
		{kind: "sites that are not active", file: counted("clients,Active?", "90,TRUE", "30,", "8,yes") + "\nOs,Oslo,1M,4,FALSE", want: norway},
	} {
		t.Run(c.kind, func(t *testing.T) {
			var options input.Options
			if c.want = cmp.Or(c.want, spokes); strings.HasPrefix(c.want, "Oslo") {
				options.Root = "Oslo"
			}
			if c.asks != "" {
				refused(t, c.file, options, c.asks)
				id, value, _ := strings.Cut(c.answer, "=")
				options.Answers = map[string]string{id: value}
			}
			net, preview := read(t, c.file, options)
			if mentions(t, notes(preview), c.says); outline(net) != c.want {
				t.Errorf("got  %s\nwant %s", outline(net), c.want)
			}
			reduces(t, c.file, options)
		})
	}
}

func TestAPlainPriceIsThatOfTheOneType(t *testing.T) {
	net, preview := read(t, "site,parent,clients,Server price (EUR)\nA,,1,\nB,A,1,\"6,100.25\"", input.Options{})
	if mentions(t, notes(preview), "price of a new server"); net.Price(1, 0) != 610025 || net.Price(0, 0) != 100 {
		t.Errorf("got %+v", net.Facilities)
	}
	net, preview = read(t, "site,parent,clients,cost\nA,,1,high\nB,A,1,5", input.Options{})
	if mentions(t, notes(preview), "warning: column D (cost) is ignored"); net.HasMoney() {
		t.Errorf("got %+v", net.Facilities)
	}
}
