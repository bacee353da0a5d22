package batch

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
)

// BudgetMemory suits the collector to a stream. Little stays alive there, so by default it
// would run all the time. It is given a fixed budget instead, which only huge records pass.
func BudgetMemory() {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(-1)
		debug.SetMemoryLimit(int64(34+runtime.GOMAXPROCS(0)/2) << 20)
	}
}

// letHeapGrow lifts the budget of a stream, since an import keeps an index of its sources.
func letHeapGrow() {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(math.MaxInt64)
		debug.SetGCPercent(60)
	}
}
