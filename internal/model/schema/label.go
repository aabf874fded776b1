package schema

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// labels are the words that a planner sees for a field, by its name or by LIST.NAME.
var labels = map[string]string{
	"arcs":                 "Links",
	"edges":                "Possible links",
	"pairs":                "Who could do what",
	"items":                "Candidates",
	"variables":            "Things to decide",
	"constraints":          "Limits",
	"precedences":          "Preferred order",
	"sinks":                "Receivers",
	"costs":                "Routes and their costs",
	"operations":           "Orders and their steps",
	"choices":              "Ranked choices",
	"plan":                 "My own plan",
	"source":               "Start",
	"target":               "Destination",
	"measure":              "Judge by",
	"sense":                "Minimise or maximise",
	"directed":             "Links are one-way",
	"two_way":              "Both ways",
	"existence":            "Surely there (0 to 1)",
	"existence_rule":       "Doubts combine by",
	"min_existence":        "Least existence",
	"min_preference":       "Least preference",
	"min_suitability":      "Least suitability",
	"isolated":             "Places with no link",
	"stddev":               "Standard deviation",
	"lower":                "At least",
	"upper":                "At most",
	"free":                 "May be negative",
	"integer":              "Whole numbers",
	"built":                "Built already",
	"required":             "Must be chosen",
	"rhs":                  "Limit",
	"offset":               "Fixed part of the objective",
	"gap":                  "Stop within this gap",
	"levels":               "Levels of caution",
	"sensitivity":          "Show what each limit is worth",
	"samples":              "Random draws",
	"correlation":          "Draws move together (0 to 1)",
	"front":                "Show the trade-off",
	"lambda":               "Late from this share",
	"machine_count":        "Machines of each kind",
	"release":              "Earliest start",
	"ranks":                "A choice",
	"weight":               "Uses of the capacity",
	"sinks.weight":         "Weight",
	"tasks.after":          "Predecessors",
	"variables.cost":       "Cost or gain",
	"machines.count":       "How many",
	"precedences.reversed": "Satisfaction if reversed",
}

// Label returns the words that a planner sees for a field of a list's items. The list is empty for a field at the top.
func Label(list, name string) string {
	plain := strings.TrimSpace(strings.NewReplacer("_", " ", "/", " ").Replace(name))
	first, size := utf8.DecodeRuneInString(plain)
	return cmp.Or(labels[list+"."+name], labels[name], string(unicode.ToUpper(first))+plain[size:])
}
