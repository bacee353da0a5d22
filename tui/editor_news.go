package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
)

// newsMsg says that some work of the session may have news.
type newsMsg struct{}

// A follower is a panel that shows what such work finds.
type follower interface{ follow() outcome }

// followNews takes in the news, and has a message come when there is more.
func (e *editor) followNews() {
	if e.panel == nil {
		if q := e.reviews.FirstReview(); q != nil {
			e.goThrough(q)
		}
	}
	e.Tasks.TakeNews()
	if p, follows := e.panel.(follower); follows {
		e.obey(p.follow())
	}
	if e.reviews.Finder.Lookup() == nil {
		e.reviews.Finder.StopLookup()
	}
	news := e.Tasks.News()
	if news == nil || e.awaitsNews {
		return
	}
	e.awaitsNews = true
	e.do(func() tea.Msg {
		<-news
		return newsMsg{}
	})
}

// importUnderWay returns the import that the open panel waits for.
func (e *editor) importUnderWay() longWork {
	p, isQueue := e.panel.(*queuePanel)
	if !isQueue || e.Status.Severity != model.Off {
		return longWork{}
	}
	name, fraction := p.queue.Gathering()
	return longWork{name: name, fraction: fraction, measured: fraction >= 0, stoppable: true}
}
