package modelfile

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/model/schema"
)

// dimacsKinds holds, for each kind of problem, its list and the fields of an arc's line.
var dimacsKinds = map[string]struct {
	list   string
	fields []string
}{
	"sp":  {"arcs", []string{"from", "to", "length"}},
	"max": {"arcs", []string{"from", "to", "capacity"}},
	"min": {"arcs", []string{"from", "to", "lower", "capacity", "cost"}},
	"asn": {"pairs", []string{"worker", "task", "value"}},
}

// mostNodes keeps a bit for each node within a few megabytes.
const mostNodes = 1 << 25

// nodeSet has a bit for each node.
type nodeSet []uint64

func newNodeSet(last int) nodeSet   { return make(nodeSet, last/64+1) }
func (s nodeSet) add(node int)      { s[node/64] |= 1 << (node % 64) }
func (s nodeSet) has(node int) bool { return s[node/64]>>(node%64)&1 == 1 }

type dimacs struct {
	Request
	kind        string
	nodes, arcs int
	list        listWriter
	supplies    jsonedit.Object
	described   map[int]bool // by node
	linked      nodeSet      // those that have an arc
	workers     nodeSet
}

func readDIMACS(ctx context.Context, text []byte) (*Request, error) {
	d, last := &dimacs{described: map[int]bool{}}, 0
	for number, line := range lines(ctx, text) {
		var err error
		switch fields := strings.Fields(line); {
		case len(fields) == 0 || fields[0][0] == 'c':
		case fields[0] == "p" && d.kind == "":
			err = d.readProblem(number, fields[1:])
		case fields[0] == "n" && d.kind != "":
			err = d.readNode(number, fields[1:])
		case fields[0] == "a" && d.kind != "":
			err = d.readArc(number, fields[1:])
		default:
			err = fault(number, `must start with "c", "n" or "a", after one line that starts with "p"`)
		}
		last = number
		if err != nil {
			return nil, err
		}
	}
	if len(d.list.lines) != d.arcs {
		return nil, cmp.Or(ctx.Err(), fault(last, `has %d arcs, but its "p" line says %d; is the file cut short?`, len(d.list.lines), d.arcs))
	}
	d.add(dimacsKinds[d.kind].list, &d.list)
	if d.supplies != nil {
		d.Fields.Set("supplies", d.supplies.JSON())
	}
	if d.kind == "asn" {
		d.Fields.Set("sense", []byte(`"min"`))
		d.listSides()
	} else {
		d.listIsolated()
	}
	return &d.Request, ctx.Err()
}

// unlinked returns the declared nodes that have no arc. Where those are far more than the file's
// lines, it returns only the ones that a line names.
func (d *dimacs) unlinked() (nodes []int) {
	const always = 10_000
	if d.nodes > always+2*d.arcs {
		nodes = slices.Sorted(maps.Keys(d.described))
		return slices.DeleteFunc(nodes, func(node int) bool { return d.linked.has(node) })
	}
	for node := 1; node <= d.nodes; node++ {
		// A file that counts from 0 has no node with the last number.
		if !d.linked.has(node) && (node < d.nodes || !d.linked.has(0) || d.described[node]) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

func (d *dimacs) listIsolated() {
	if nodes := d.unlinked(); len(nodes) > 0 {
		list, _ := json.Marshal(nodes) // whole numbers always encode
		d.Fields.Set("isolated", list)
	}
}

// listSides lists the workers and the tasks, if some have no pair.
func (d *dimacs) listSides() {
	unlinked := d.unlinked()
	if len(unlinked) == 0 {
		return
	}
	var workers, tasks listWriter
	for node := range d.nodes + 1 {
		_, isUnlinked := slices.BinarySearch(unlinked, node)
		switch {
		case d.workers.has(node):
			workers.item(0).number("id", float64(node))
		case isUnlinked || d.linked.has(node):
			tasks.item(0).number("id", float64(node))
		}
	}
	d.add("workers", &workers)
	d.add("tasks", &tasks)
}

func (d *dimacs) readProblem(line int, fields []string) error {
	const wanted = `must be "p", then sp, max, min or asn, and the numbers of nodes and of arcs`
	if len(fields) != 3 {
		return fault(line, wanted)
	}
	kind, known := dimacsKinds[fields[0]]
	nodes, nodesErr := strconv.Atoi(fields[1])
	arcs, arcsErr := strconv.Atoi(fields[2])
	if !known || nodesErr != nil || arcsErr != nil || nodes < 0 {
		return fault(line, wanted)
	}
	if nodes > mostNodes {
		return fault(line, "declares %d nodes, above the limit of %d; number them from 1, without gaps", nodes, mostNodes)
	}
	d.kind, d.nodes, d.arcs = fields[0], nodes, arcs
	d.linked, d.workers = newNodeSet(nodes), newNodeSet(nodes)
	d.Format, d.Needs = "DIMACS "+d.kind, kind.list+"."+kind.fields[len(kind.fields)-1]
	return nil
}

func (d *dimacs) node(line int, text string) (int, error) {
	node, err := strconv.Atoi(text)
	if err != nil || node < 0 || node > d.nodes {
		return 0, fault(line, "must name a node from 1 to %d, got %s", d.nodes, schema.Quote(text))
	}
	return node, nil
}

func (d *dimacs) readNode(line int, fields []string) error {
	if d.kind == "asn" && len(fields) == 1 {
		node, err := d.node(line, fields[0])
		d.described[node] = true
		d.workers.add(node)
		return err
	}
	if len(fields) != 2 {
		return fault(line, `must be "n", a node, and its supply or its role`)
	}
	node, err := d.node(line, fields[0])
	if err == nil && d.kind == "min" && d.described[node] {
		return fault(line, "gives the node %d a second supply; give it once", node)
	}
	d.described[node] = true
	supply, isNumber := parseNumber(fields[1])
	switch role := map[string]string{"s": "source", "t": "target"}[fields[1]]; {
	case err != nil:
		return err
	case d.kind == "min" && isNumber && supply != 0:
		d.supplies = append(d.supplies, jsonedit.Member{Key: strconv.Itoa(node), Value: appendNumber(nil, supply)})
	case d.kind == "min" && isNumber:
	case d.kind == "min" || role == "":
		return fault(line, `must end with a supply, or with "s" or "t" in a problem of the kind max, got %s`, schema.Quote(fields[1]))
	case d.Fields.Get(role) != nil:
		return fault(line, "names a second %s; join them to one node with arcs of no limit", role)
	default:
		d.Fields.Set(role, strconv.AppendInt(nil, int64(node), 10))
	}
	return nil
}

func (d *dimacs) readArc(line int, fields []string) error {
	names := dimacsKinds[d.kind].fields
	if len(fields) != len(names) {
		return fault(line, `must be "a" and then %s`, strings.Join(names, ", "))
	}
	d.list.item(line)
	for k, name := range names {
		if k < 2 {
			node, err := d.node(line, fields[k])
			if err != nil {
				return err
			}
			d.list.raw(name, strconv.AppendInt(nil, int64(node), 10))
			d.linked.add(node)
			if name == "worker" {
				d.workers.add(node)
			}
			continue
		}
		x, ok := parseNumber(fields[k])
		if !ok {
			return fault(line, "must have a number for the %s, got %s", name, schema.Quote(fields[k]))
		}
		d.list.number(name, x)
	}
	return nil
}
