package tui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/terminal"
)

const disc = `LDR 00000njm  2200000   450 
001 d1
100 ##$a20260105d1985    k  y0frey50      ba
101 ##$afre
200 ##$aMarées$fQuatuor de l'Estran
210 ##$aBrest$cDisques du Port$d1985
215 ##$a1 disque
327 ##$aFlot$aJusant
606 ##$aMusique de chambre$xDisques
710 ##$aQuatuor de l'Estran
`

func TestTheRecordIsInSightAtEverySize(t *testing.T) {
	e := editing(t, disc)
	for _, s := range []size{{60, 12}, {80, 24}, {100, 40}, {160, 50}} {
		e.resize(s.width, s.height)
		for _, keys := range []string{"", pasted(longAbstract(9000)), palette, escape} {
			e.input(keys)
			line := strings.TrimSpace(strings.Split(e.screen(), "\n")[2])
			if line != "Quatuor de l'Estran · 1985 · Sound recording · French" {
				t.Errorf("at %v, under the title: %q", s, line)
			}
		}
	}
	e.resize(minWidth+5, minHeight)
	e.shows(t, "Quatuor de … · 1985 · Sound recording")
}

func TestTheHeaderTellsAVolumeFromItsSet(t *testing.T) {
	e := editing(t, "245 10$aTides.$nVolume 2,$pHarbours /$cthe Estuary Survey.\n520 ##$a"+longAbstract(2000))
	if line := strings.TrimSpace(strings.Split(e.screen(), "\n")[1]); line != "Tides. Volume 2, Harbours" {
		t.Errorf("the title is %q", line)
	}
	e.input(find + "harbours")
	e.shows(t, "1 of 1", "› 1 Tides. Volume 2, Harbours")
}

func TestThePageGivesWayToTheSummaries(t *testing.T) {
	e := editing(t, disc)
	e.input("Douze pièces.")
	e.shows(t, "Marées / Quatuor de l'Estran Brest : Disques du Port, 1985 · 1 disque Douze pièces. "+
		"Subjects: Musique de chambre -- Disques Contents: Flot; Jusant")
	e.input(pasted(" " + longAbstract(2000)))
	if strings.Contains(e.screen(), "Subjects:") || strings.Contains(e.screen(), "Brest") {
		t.Errorf("the page takes room from the summary:\n%s", e.screen())
	}
	e.input(displayKey)
	e.shows(t, "Brest : Disques du Port")
	e.input(end)
	e.shows(t, "Contents: Flot; Jusant In a list of results Marées Quatuor de l'Estran · 1985", "très… ╰")
}

func TestTheListShowsAndFindsCreators(t *testing.T) {
	e := editing(t, strings.ReplaceAll(disc, "Quatuor de l'Estran", "Trio du Môle")+"\n"+disc)
	e.input(find)
	e.shows(t, "Marées Trio du Môle 1985", "2 of 2")
	e.input("quatuor")
	e.shows(t, "Marées Quatuor de l'Estran 1985", "1 of 2")
}

func TestAReviewBracketsChangesOnlyWhereThereIsNoStyle(t *testing.T) {
	for abilities, want := range map[terminal.Abilities]string{capable: "Un phare port", {}: "Un [-phare-]{+port+}"} {
		e, _ := openEditor(t, []byte("330 ##$aUn phare"), Options{}, abilities)
		e.input(selectWordLeft + "port" + reviewKey)
		e.shows(t, want)
		styled := e.theme.removed.Render("phare") + " " + e.theme.added.Render("port")
		if strings.Contains(e.View(), styled) != abilities.Colour {
			t.Errorf("with %+v: %q", abilities, e.View())
		}
	}
}

func TestOrdinaryMessagesDriveTheEditorAndViewChangesNothing(t *testing.T) {
	e := editing(t, "330 ##$a"+longAbstract(2000))
	for _, msg := range []tea.Msg{
		tea.KeyMsg{Type: tea.KeySpace, Runes: []rune(" ")},
		typed([]rune("end")),
		tea.KeyMsg{Type: tea.KeyCtrlF},
		tea.WindowSizeMsg{Width: 50, Height: 14},
	} {
		e.Update(msg)
		form, display, frame := e.form.textShown, e.display.shown, e.View()
		if e.View() != frame || e.form.textShown != form || e.display.shown != display {
			t.Errorf("View changed something after %v", msg)
		}
	}
	e.holds(t, "330 ##$a"+longAbstract(2000)+" end")
}

func TestLongWorkHasASpinnerAndABar(t *testing.T) {
	a := newActivity(newTheme(capable, model.English))
	half := longWork{name: model.Say("Reading…", "Lecture…"), fraction: 0.5, measured: true, stoppable: true}
	if a.follow(half) == nil || a.follow(half) != nil {
		t.Error("the spinner must be started, and only once")
	}
	for _, want := range []string{"⠋", "Reading…", "━━━─", " 50%", "Esc stops."} {
		if line := a.row(78); !strings.Contains(line.drawn, want) || line.width > 78 {
			t.Errorf("no %q in %q", want, line.drawn)
		}
	}
}
