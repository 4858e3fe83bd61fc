//go:build corpus

package analysis

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"seqpoint/internal/corpus"
)

func eachProject(t *testing.T, measure func(*testing.T, corpus.Project, *Workspace)) {
	projects, err := corpus.FromEnvironment()
	if err != nil {
		t.Fatal(err)
	}
	for _, project := range projects {
		t.Run(project.Name, func(t *testing.T) { measure(t, project, workspace(t, Options{Database: project.Dir})) })
	}
}

func contentOf(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// TestCorpusFindings lists every default finding, for reading, and fails if too much is skipped.
func TestCorpusFindings(t *testing.T) {
	eachProject(t, func(t *testing.T, project corpus.Project, w *Workspace) {
		report, lines, counts := check(t, w, project.Paths()...), 0, map[string]int{}
		for _, path := range project.Paths() {
			lines += strings.Count(contentOf(t, path), "\n")
		}
		for _, f := range report.Findings {
			counts[f.Code]++
			t.Logf("%s:%d: %s [%s]", f.File, f.Start.Line, f.Message, f.Code)
		}
		for _, n := range report.Notices {
			t.Logf("%s:%d: %s: %s", n.File, n.Start.Line, n.Kind, n.Message)
		}
		stats := report.Stats
		t.Logf("%d lines, %+v, findings %v", lines, stats, counts)
		if stats.Skipped*1000 > stats.FullExpressions || stats.MissingIncludes > 0 || len(noticesOf(report, NoticeInternal)) > 0 {
			t.Error("more than 0.1% was skipped, a header is missing, or there was an internal error")
		}
	})
}

const plantedNames = "extern int planted, plot[2]; extern struct { int n; } *plant; void plough(int, int); "

var plantedFaults = []string{
	"planted = planted++;", "plot[planted] = planted++;", "plough(planted++, planted);", "plant->n = ++plant->n + 1;",
}

// statementLines returns the lines that probably start a statement. It goes by layout, not by the parser under test.
func statementLines(lines []string) []int {
	var found []int
	inFunction, previous := false, ""
	for i, line := range lines {
		trimmed := strings.TrimSpace(line)
		switch {
		case strings.HasPrefix(line, "{") && (strings.HasSuffix(previous, ")") || strings.Contains(previous, ";")):
			inFunction = true
		case strings.HasPrefix(line, "}"):
			inFunction = false
		case inFunction && strings.HasSuffix(previous, ";") && statementStart.MatchString(trimmed):
			found = append(found, i)
		}
		if trimmed != "" {
			previous = trimmed
		}
	}
	return found
}

var (
	statementStart = regexp.MustCompile(`^((if|for|switch|return|goto|break)\b|[\w.>*\[\]-]+ ?(\(|[-+|&]?= ))`)
	compilerFault  = regexp.MustCompile(`(?m)^<stdin>:(\d+):\d+: warning: operation on .pla`)
)

// confirmedByGCC returns the lines of the planted faults that gcc sees, which leaves out those in comments and
// inactive branches. It returns none if planting broke the file.
func confirmedByGCC(file corpus.File, text string) (lines []int) {
	flags := slices.DeleteFunc(slices.Clone(file.Flags), func(f string) bool { return f == "-w" || strings.HasPrefix(f, "-W") })
	gcc := exec.Command("gcc", append(flags, "-fsyntax-only", "-Wsequence-point", "-iquote", filepath.Dir(file.Path), "-xc", "-")...)
	gcc.Dir, gcc.Stdin, gcc.Env = file.Dir, strings.NewReader(text), append(os.Environ(), "LC_ALL=C")
	output, err := gcc.CombinedOutput()
	if err != nil {
		return nil
	}
	for _, m := range compilerFault.FindAllSubmatch(output, -1) {
		line, _ := strconv.Atoi(string(m[1]))
		lines = append(lines, line)
	}
	return slices.Compact(lines)
}

func TestCorpusPlantedFaults(t *testing.T) {
	eachProject(t, func(t *testing.T, project corpus.Project, w *Workspace) {
		random := rand.New(rand.NewPCG(1, 1))
		planted := make([][]int, len(project.Files))
		var compilers errgroup.Group
		compilers.SetLimit(runtime.NumCPU())
		for i, file := range project.Files {
			lines := strings.Split(plantedNames+"\n"+contentOf(t, file.Path), "\n")
			places := statementLines(lines)
			random.Shuffle(len(places), func(a, b int) { places[a], places[b] = places[b], places[a] })
			for _, at := range places[:min(len(places), 10)] {
				lines[at] = plantedFaults[random.IntN(len(plantedFaults))] + lines[at]
			}
			text := strings.Join(lines, "\n")
			w.Open(file.Path, text)
			compilers.Go(func() error {
				planted[i] = confirmedByGCC(file, text)
				return nil
			})
		}
		_ = compilers.Wait() // they return no error
		found := map[string]bool{}
		for _, f := range check(t, w, project.Paths()...).Findings {
			found[fmt.Sprint(f.File, ":", f.Start.Line, " ", f.Code)] = true
		}
		total, missed := 0, 0
		for i, lines := range planted {
			for _, line := range lines {
				if total++; !found[fmt.Sprint(project.Files[i].Path, ":", line, " unsequenced")] {
					missed++
					t.Errorf("missed the fault planted at %s:%d", project.Files[i].Path, line-1)
				}
			}
		}
		if t.Logf("found %d of %d planted faults", total-missed, total); total < len(project.Files) {
			t.Error("too few faults were planted")
		}
	})
}
