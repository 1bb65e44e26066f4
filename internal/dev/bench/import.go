package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

func init() {
	register(section{name: "import", about: "joining large exports, in the command and in the page", run: benchImport})
}

// writeExports makes a company with ten subnets to a site and 25 devices to a subnet, of which half name no site.
func writeExports(folder string, devices int) (paths []string, err error) {
	subnets := devices / 25
	lists := map[string]*strings.Builder{}
	for name, header := range map[string]string{"links": "Name,Cost,SitesIncluded", "subnets": "Name,Site", "devices": "Name,ADSiteName,IPAddresses,Active,Obsolete"} {
		lists[name] = &strings.Builder{}
		lists[name].WriteString(header + "\n")
	}
	lists["links"].WriteString(numbered(subnets/10-1, "Link %[1]d,100,Site-%[1]d;Site-%[2]d\n"))
	for n := range subnets {
		fmt.Fprintf(lists["subnets"], "10.%d.%d.0/24,\"CN=Site-%d,CN=Sites,CN=Configuration,DC=example,DC=com\"\n", n>>8, n&255, n/10)
	}
	for n := range devices {
		subnet, site := n*7919%subnets, ""
		if n%2 == 0 {
			site = fmt.Sprint("Site-", subnet/10)
		}
		fmt.Fprintf(lists["devices"], `"PC%06d","%s","fe80::1;10.%d.%d.%d","1","0"`+"\n", n, site, subnet>>8, subnet&255, 1+n/subnets)
	}
	for name, list := range lists {
		paths = append(paths, filepath.Join(folder, name+".csv"))
		err = errors.Join(err, os.WriteFile(paths[len(paths)-1], []byte(list.String()), 0o600))
	}
	return paths, err
}

func timeImport(folder string, devices int) (took float64, peak int64, err error) {
	paths, err := writeExports(folder, devices)
	var samples []float64
	for range 7 {
		start := time.Now()
		done, failed := execute(program, append([]string{"import", "--root", "Site-0", "--format", "json"}, paths...)...)
		samples, peak = append(samples, time.Since(start).Seconds()), max(peak, done.peakBytes)
		var instance struct{ Facilities []struct{ Demand []int } }
		if err = errors.Join(err, failed, done.decode(&instance)); err != nil {
			return 0, 0, err
		}
		if len(instance.Facilities) != devices/250 || instance.Facilities[0].Demand[0] != 250 {
			return 0, 0, wrongAnswers([]string{fmt.Sprint(devices, " devices")})
		}
	}
	row(devices, devices/25, seconds(median(samples)), megabytes(peak))
	return median(samples), peak, nil
}

func benchImport() error {
	folder, err := os.MkdirTemp("", "pslp-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	header("devices", "subnets", "time", "memory")
	small, _, err := timeImport(folder, 50_000)
	if err != nil {
		return err
	}
	large, peak, err := timeImport(folder, 500_000)
	if err != nil {
		return err
	}
	target(large <= 12*small && peak < 200e6, "Ten times the devices take %s as long, in %s, against at most 12× and 200 MB", times(large/small), megabytes(peak))
	paths, err := writeExports(folder, 100_000)
	var page struct{ Took, Seconds float64 }
	if err = errors.Join(err, measurePage(&page, "exports", nil, paths...)); err == nil {
		target(page.Seconds <= 0.1, "The page joins 100,000 in %s, and its longest task is %s, against at most 100 ms", seconds(page.Took), seconds(page.Seconds))
	}
	return err
}
