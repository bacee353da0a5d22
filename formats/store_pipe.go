package formats

import (
	"cmp"
	"context"
	"io"

	"epitome/model"
)

// A pipeStore is records on their way through a pipeline. A save only decides
// what will be written at the end, and keeps a copy in a file if one was named.
type pipeStore struct{ *fileStore }

func (p pipeStore) traits() traits {
	t := p.fileStore.traits()
	t.savesTo = cmp.Or(p.currentRoute().to.name, "-")
	t.IsPipe, t.savesElsewhere, t.needsSave = true, true, false
	return t
}

func (p pipeStore) commit(ctx context.Context, request commitRequest) (map[int]Result, error) {
	if request.name != "" || p.currentRoute().to.path != "" {
		return nil, p.writeFile(ctx, request, func(r route) route { return r })
	}
	_, err := p.patches(request.edits)
	if err == nil {
		request.written()
	}
	return nil, err
}

func (p pipeStore) reopen(ctx context.Context, how Reloading, _ []int) (store, int, error) {
	next, samePlaces, err := p.fileStore.reopen(ctx, Reloading{Charset: how.Charset}, nil)
	if err != nil {
		return nil, 0, err
	}
	return pipeStore{next.(*fileStore)}, samePlaces, nil
}

func (p pipeStore) emit(w io.Writer, edits map[int][]model.Edit) error {
	patches, err := p.patches(edits)
	if err != nil {
		return err
	}
	return p.write(w, patches)
}
