package task

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
)

func TestCloseStopsAndAwaitsEveryKindOfWork(t *testing.T) {
	g := NewGroup()
	var ended atomic.Int32
	work := func() {
		<-g.Context().Done()
		ended.Add(1)
	}
	g.Go(work)
	g.Start(Job{Pace: Quick}, func(context.Context) func() {
		work()
		return nil
	})
	g.Start(Job{}, func(context.Context) func() {
		work()
		return nil
	})
	g.Close()
	if ended.Load() != 3 {
		t.Errorf("%d of 3 had ended", ended.Load())
	}
}

func TestAPanicReachesTheOwner(t *testing.T) {
	g := NewGroup()
	g.Go(func() { panic("a fault") })
	g.Close()
	defer func() {
		if trace := fmt.Sprint(recover()); !strings.HasPrefix(trace, "a fault") {
			t.Errorf("got %s", trace)
		}
	}()
	g.TakeNews()
}
