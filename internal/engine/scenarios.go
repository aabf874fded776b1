package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/memo"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// MaxScenarios is the most scenarios of one request.
const MaxScenarios = 100_000

// Scenarios is one problem with many variants. It is safe for concurrent use.
type Scenarios struct {
	model    *Model
	problem  jsonedit.Object
	draft    *Draft
	list     [][]byte
	store    *memo.Store
	decoding tally
	covered  atomic.Bool // a task is running on the memory that decoding has paid for
}

// OpenScenarios reads a problem that has the field "scenarios". The body must stay as it is.
// The store, which must be empty, gets what the scenarios have in common.
func (e *Model) OpenScenarios(ctx context.Context, body []byte, meter schema.Meter, store *memo.Store) (*Scenarios, error) {
	const field, sliceBytes = "scenarios", 48
	if err := jsonsource.Diagnose(ctx, body); err != nil {
		return nil, err
	}
	problem, isObject := jsonedit.Members(body)
	if !isObject {
		return nil, schema.Reject("", `must be an object: a problem with one more field, "scenarios"`)
	}
	s, list := &Scenarios{model: e, store: store, decoding: tally{Meter: meter}}, problem.Take(field)
	if jsonedit.Kind(list) != '[' {
		return nil, schema.Reject("/"+field, `is required: a list of objects such as {"name": "shut", "/arcs/3/existence": 0}`)
	}
	jsonedit.Each(list, func(item []byte, _ int) bool {
		s.list = append(s.list, item)
		return len(s.list) <= MaxScenarios
	})
	if len(s.list) > MaxScenarios {
		return nil, schema.Reject("/"+field, "has more than %d items, the limit; split the list over several requests", MaxScenarios)
	}
	err := meter.Charge(int64(problem.Size() + sliceBytes*len(s.list)))
	s.problem = problem
	if err == nil {
		s.draft, err = e.Open(ctx, problem.JSON(), &s.decoding)
	}
	if err == nil {
		err = s.checkProblem(ctx, meter)
	}
	return s, err
}

// checkProblem finds the faults that are no scenario's.
func (s *Scenarios) checkProblem(ctx context.Context, meter schema.Meter) error {
	if len(s.draft.Missing) == 0 {
		_, err := s.draft.Finish(ctx, nil, meter)
		return err
	}
	for _, name := range s.draft.Missing {
		if !s.Mentions(name) {
			return schema.Reject("/"+name, "is required, in the problem or in every scenario")
		}
	}
	return nil
}

// Mentions reports whether the problem or some scenario has a top-level field.
func (s *Scenarios) Mentions(field string) bool {
	if value := s.problem.Get(field); value != nil && jsonedit.Kind(value) != 'n' {
		return true
	}
	return slices.ContainsFunc(s.list, func(scenario []byte) bool {
		changes, _ := jsonedit.Members(scenario)
		return slices.ContainsFunc(changes, func(m jsonedit.Member) bool { return strings.EqualFold(pathOf(m.Key)[0], field) })
	})
}

func pathOf(key string) []string {
	if strings.HasPrefix(key, "/") {
		return jsonedit.Steps(key)
	}
	return []string{strings.TrimSpace(key)}
}

// Len returns the number of scenarios.
func (s *Scenarios) Len() int {
	return len(s.list)
}

// Name returns a scenario's name or else its position, as JSON.
func (s *Scenarios) Name(k int) []byte {
	changes, _ := jsonedit.Members(s.list[k])
	if name := changes.Get("name"); isName(name) {
		return name
	}
	return strconv.AppendInt(nil, int64(k), 10)
}

func isName(value []byte) bool {
	kind := jsonedit.Kind(value)
	return kind == '"' || kind == '-' || kind >= '0' && kind <= '9'
}

// Task returns the task of one scenario. If that changes only options, it shares the problem's
// lists and what solvers build from them. If it changes values in a list, it copies their
// columns. Only for other changes is the problem decoded again.
func (s *Scenarios) Task(ctx context.Context, k int, meter schema.Meter) (Task, error) {
	own := "/scenarios/" + strconv.Itoa(k)
	changes, isObject := jsonedit.Members(s.list[k])
	if len(changes) > jsonedit.MaxMembers {
		return nil, schema.Reject(own, "has more than %d changes, the limit; give the whole list in their place", jsonedit.MaxMembers)
	} else if !isObject {
		return nil, schema.Reject(own, "must be an object with the fields that it changes")
	}
	if name := changes.Take("name"); name != nil && !isName(name) && jsonedit.Kind(name) != 'n' {
		return nil, schema.Reject(own+"/name", "must be text or a number")
	}
	if edits, options := s.editsIn(changes); edits != nil {
		if task, err := s.edited(ctx, edits, options, own, meter); task != nil || err != nil {
			return task, err
		}
	}
	changed, lists, err := s.apply(ctx, changes, own, meter)
	if err != nil {
		return nil, err
	}
	if lists {
		whole := slices.Clone(s.problem)
		for _, m := range changed {
			whole.Set(m.Key, m.Value)
		}
		if err := meter.Charge(int64(whole.Size())); err != nil {
			return nil, err
		}
		return s.model.Decode(ctx, whole.JSON(), meter)
	}
	task, err := s.draft.Finish(ctx, changed.JSON(), meter)
	return s.beside(task, s.store), err
}

// beside returns a task that pays for its working memory if another is running. The charge
// for decoding the problem covers one.
func (s *Scenarios) beside(task Task, store *memo.Store) Task {
	return func(ctx context.Context, options answer.Options) (answer.Reply, error) {
		if s.covered.CompareAndSwap(false, true) {
			defer s.covered.Store(false)
		} else if err := options.Memory.Charge(s.decoding.bytes); err != nil {
			return nil, err
		}
		options.Memo = store
		return task(ctx, options)
	}
}

// tally is a meter that counts.
type tally struct {
	schema.Meter
	bytes int64
}

func (t *tally) Charge(bytes int64) error {
	t.bytes += bytes
	return t.Meter.Charge(bytes)
}

// apply returns the new values of the top-level fields that change, and whether a list is among them.
func (s *Scenarios) apply(ctx context.Context, changes jsonedit.Object, own string, meter schema.Meter) (changed jsonedit.Object, lists bool, err error) {
	const copies = 3 // of a field's text, while it is rebuilt
	var names []string
	edits := map[string][]jsonedit.Edit{} // by name in lower case
	for k, change := range changes {
		path := pathOf(change.Key)
		if len(path) > jsonsource.MaxDepth {
			return nil, false, schema.Reject(own+schema.Step(schema.Clip(change.Key, longestKey)), "leads more than %d steps deep, the limit", jsonsource.MaxDepth)
		}
		name := strings.ToLower(strings.TrimSpace(path[0]))
		if edits[name] == nil {
			names = append(names, path[0])
		}
		edits[name] = append(edits[name], jsonedit.Edit{Path: path[1:], Value: change.Value, Tag: k})
	}
	for _, spelling := range names {
		name, old := strings.ToLower(strings.TrimSpace(spelling)), s.problem.Get(spelling)
		size := len(old)
		for _, e := range edits[name] {
			size += len(e.Value) + len(changes[e.Tag].Key)
		}
		if err := cmp.Or(ctx.Err(), meter.Charge(copies*int64(size))); err != nil {
			return nil, false, err
		}
		value, err := jsonedit.PutAll(old, edits[name])
		if e, failed := errors.AsType[*jsonedit.NoItemError](err); failed {
			return nil, false, schema.Reject(own+schema.Step(schema.Clip(changes[e.Tag].Key, longestKey)), "%s", e)
		}
		changed = append(changed, jsonedit.Member{Key: spelling, Value: value})
		f := s.model.Request.Field(name)
		lists = lists || f != nil && f.Type.IsData()
	}
	return changed, lists, nil
}

// longestKey is the most bytes of a scenario's key that a fault repeats.
const longestKey = 200
