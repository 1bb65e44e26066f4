package wire

import (
	"math"
	"reflect"
	"testing"

	"pslp/internal/problem/generator"
	"pslp/internal/problem/network"
)

type message struct {
	Net          *network.Network
	None, Empty  []int
	Numbers      []int64
	Bound, Other *float64
	Roles        map[string]string
	Data         []byte
	Offers       map[string]network.Optional[network.Upgrade]
}

func TestAMessageArrivesWholeOrNotAtAll(t *testing.T) {
	net, err := network.New(generator.Figure2())
	if err != nil {
		t.Fatal(err)
	}
	sent := message{
		Net: net, Empty: []int{}, Numbers: []int64{-1, math.MaxInt64, network.Any}, Bound: new(-0.1),
		Roles: map[string]string{"A": "Zürich"}, Data: []byte{0, 255},
		Offers: map[string]network.Optional[network.Upgrade]{"A": network.Given(network.Upgrade{Bandwidth: 7, Yearly: 300})},
	}
	data := Encode(sent)
	if got, err := Decode[message](data); err != nil || !reflect.DeepEqual(got, sent) {
		t.Errorf("got %+v, %v", got, err)
	}
	for cut := range len(data) {
		if _, err := Decode[message](data[:cut:cut]); err == nil {
			t.Errorf("the first %d bytes passed for a message", cut)
		}
	}
}
