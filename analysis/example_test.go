package analysis_test

import (
	"context"
	"fmt"

	"seqpoint/analysis"
)

func Example() {
	workspace, err := analysis.NewWorkspace(analysis.Options{})
	if err != nil {
		panic(err)
	}
	workspace.Open("fill.c", "void fill(int *a, int i) { a[i] = i++; }")
	defer workspace.Close("fill.c")
	snapshot, err := workspace.Snapshot("fill.c")
	if err != nil {
		panic(err)
	}
	report, err := snapshot.Report(context.Background())
	if err != nil {
		panic(err)
	}
	for _, finding := range report.Findings {
		fmt.Println(finding.Start.Column, finding.Code, finding.Status, finding.Object)
		fmt.Println(finding.OrderingLines[0])
	}
	// Output:
	// 35 unsequenced undefined i
	// write i → read i in a[i]
}
