package form

import "strings"

// role is what a column holds of its field.
type role int

const (
	whole role = iota
	low
	coreLow
	coreHigh
	high
	spread
	full
	zero
	power
	roles
)

// The words that stand before or after a field's name, folded.
var (
	fuzzySuffixes = map[string]role{"low": low, "min": low, "corelow": coreLow, "corehigh": coreHigh, "high": high, "max": high, "spread": spread}
	rampSuffixes  = map[string]role{"full": full, "zero": zero, "power": power}
	// estimateWords name the three points of an estimate. Whether the best is the low one, only the figures show.
	estimateWords = map[string]role{
		"best": low, "bestcase": low, "optimistic": low,
		"likely": whole, "mostlikely": whole, "base": whole, "basecase": whole, "expected": whole, "usual": whole, "typical": whole, "realistic": whole, "mid": whole,
		"worst": high, "worstcase": high, "pessimistic": high,
	}
)

// aliases are the other headers that stand for a field.
var aliases = map[string][]string{
	"from":     {"source"},
	"to":       {"target"},
	"due":      {"due date", "due time", "due by"},
	"release":  {"release date", "release time"},
	"after":    {"predecessors", "predecessor", "depends on", "dependencies"},
	"resource": {"resources", "resource names", "resource name"},
}

// guesses are the folded headers that stand for a field if nothing else does.
var guesses = map[string][]string{
	"job":      {"jobid", "jobno", "jobnumber", "jobname", "order", "orderid", "orderno", "ordernumber", "workorder"},
	"step":     {"stepno", "sequence", "seq", "opno", "operationno"},
	"machine":  {"machineid", "machinename", "workcenter", "workcentre"},
	"variable": {"name", "id"},
}

// namesOfItems returns the folded headers that may hold the ids of a list's items.
func namesOfItems(list string) []string {
	item := singular(list)
	return []string{"id", "name", item, item + "id", item + "name", item + "no", item + "number"}
}

// lookalikes are headers that say what a field does, but not in its way. A warning points from the one to the other.
var lookalikes = map[string]string{
	"directed": "two_way", "undirected": "two_way", "direction": "two_way", "oneway": "two_way", "bidirectional": "two_way", "bothways": "two_way",
	"open": "existence", "closed": "existence", "deadline": "due", "mandatory": "required", "binary": "integer",
	"owner": "resource", "assignee": "resource", "assignedto": "resource",
}

// hintWords are words of a header that suggest a field. They only lead to advice, and never decide how a table is read.
var hintWords = map[string]map[string]bool{
	"capacity": wordSet("seats places slots limit available"),
	"cost":     wordSet("price prices rate profit margin return revenue npv benefit"),
	"duration": wordSet("time hours days minutes weeks"),
	"load":     wordSet("max maximum shifts"),
	"lower":    wordSet("minimum"),
	"upper":    wordSet("max maximum"),
	"required": wordSet("must mandatory compulsory"),
	"value":    wordSet("profit return revenue npv benefit score impact"),
	"weight":   wordSet("cost price amount budget size"),
}

// timedFields are lengths of time, or may be. Points in time say so themselves.
var timedFields = []string{"duration", "length"}

func singular(list string) string {
	if list == "people" {
		return "person"
	}
	return strings.TrimSuffix(list, "s")
}

// totalWords mark a row or a column of totals, in the languages in which spreadsheets write them.
var totalWords = wordSet("total totals sum subtotal subtotals grandtotal " +
	"summe gesamt gesamtsumme gesamtergebnis ergebnis zwischensumme insgesamt somme totaux soustotal totalgénéral totalgeneral " +
	"totale totalecomplessivo somma suma soma totalgeral totaal eindtotaal subtotaal totalt summa ialt razem celkem összesen toplam " +
	"итого всего общийитог 合計 総計 小計 合计 总计 小计 總計 합계 총합계 σ ∑")

// summaryWords may mark such a row, but may name an item too.
var summaryWords = wordSet("all overall average avg mean median min max minimum maximum count mittelwert durchschnitt moyenne promedio media")

// unitNames are the usual units that are no unit of time and no currency.
var unitNames = wordSet("% t kg g lb lbs m km mi cm mm l ml m2 m3 m² m³ kw kwh mw mwh pcs pc ea units unit fte pallets tons tonnes mm:ss hh:mm date")

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
