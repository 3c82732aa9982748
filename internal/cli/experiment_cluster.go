package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/slurm"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/folder"
	"github.com/scsim/scsim/results/table"
)

// clusterOptions are the flags that share an experiment among machines.
type clusterOptions struct {
	shard              folder.Shard
	slurm, printScript bool
	tasks              *int
	sbatch             []string
}

func (c *clusterOptions) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var((*shardFlag)(&c.shard), "shard", "run only part I of N, for scsim merge to join")
	flags.BoolVar(&c.slurm, "slurm", false, "submit the shards as a Slurm job array, and a job that merges them")
	c.tasks = addCountFlag(cmd, "tasks", 0, 1, folder.MostShards, "with --slurm, the array's tasks, one for each shard (default 16)")
	flags.StringArrayVar(&c.sbatch, "sbatch", nil, "with --slurm, one `OPTION` for sbatch, as in --sbatch=--time=30; give it once for each")
	flags.BoolVar(&c.printScript, "print-script", false, "with --slurm, prepare the folder and print the script, but submit nothing")
}

func (c *clusterOptions) check(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	var faults fault.List
	for _, name := range []string{"tasks", "sbatch", "print-script"} {
		if given(name) && !c.slurm {
			faults.Add("--"+name, "has no use without --slurm", "add --slurm, or leave it out")
		}
	}
	if given("shard") && c.slurm {
		faults.Add("--shard", "does not go with --slurm, which runs every shard", "say how many there are with --tasks")
	}
	if given("shard") && given("figures") {
		faults.Add("--figures", "has no use in a shard, which has no report", "give it to scsim merge")
	}
	return append(faults, slurm.CheckOptions(c.sbatch)...).Err()
}

type shardFlag folder.Shard

func (s *shardFlag) Type() string          { return "I/N" }
func (s *shardFlag) Set(text string) error { return (*folder.Shard)(s).UnmarshalText([]byte(text)) }

func (s *shardFlag) String() string {
	if s.Count == 0 {
		return ""
	}
	return folder.Shard(*s).String()
}

type shardDocument struct {
	Folder    string `json:"folder"`
	Shard     int    `json:"shard"`
	Shards    int    `json:"shards"`
	FirstCase int    `json:"first_case"`
	LastCase  int    `json:"last_case"`
}

func (o *experimentOptions) presentShard(cmd *cobra.Command, plan *experiments.Plan) error {
	shard := o.cluster.shard
	first, last := shard.Span(plan.Cases())
	t := &table.Table{Columns: []table.Column{
		{Key: "folder", Title: "Folder"}, {Key: "shard", Title: "Shard"}, {Key: "shards", Title: "Of"},
		{Key: "first_case", Title: "First case"}, {Key: "last_case", Title: "Last case"},
	}}
	t.Add(table.Text(o.out), table.Int(shard.Index), table.Int(shard.Count), table.Int(first), table.Int(last))
	if err := o.format.print(cmd, shardDocument{o.out, shard.Index, shard.Count, first, last}, t); err != nil {
		return err
	}
	inform(cmd, "Shard %v is finished. Once all are, give their folders to scsim merge.", shard)
	return nil
}

// submit hands Slurm what is missing. It reports whether nothing is, and the results only need showing.
func (o *experimentOptions) submit(cmd *cobra.Command, plan *experiments.Plan, readings []*experiments.Plan) (finished bool, err error) {
	request := slurm.Request{
		Dir: o.out, Plan: plan, Readings: readings, Figures: o.figures,
		Tasks: *o.cluster.tasks, Options: o.cluster.sbatch, PrintOnly: o.cluster.printScript,
	}
	if cmd.Flags().Changed("workers") {
		request.Workers = *o.workers
	}
	s, err := slurm.Prepare(cmd.Context(), request)
	if err != nil {
		return false, err
	}
	defer s.Close()
	warn(cmd, s.Warnings...)
	if o.cluster.printScript {
		inform(cmd, "Prepared %s, and submitted nothing. The script would submit what is missing.", o.out)
		_, err := io.WriteString(cmd.OutOrStdout(), s.Script())
		return false, err
	}
	if s.Merged {
		return true, nil
	}
	if err := s.Submit(cmd.Context(), cmd.ErrOrStderr()); err != nil {
		return false, err
	}
	return false, o.presentSubmission(cmd, s.Status)
}

type submissionDocument struct {
	Folder string `json:"folder"`
	slurm.Status
}

func (o *experimentOptions) presentSubmission(cmd *cobra.Command, s slurm.Status) error {
	t := &table.Table{Columns: []table.Column{
		{Key: "tasks", Title: "Tasks"}, {Key: "finished", Title: "Finished"}, {Key: "queued", Title: "Queued or running"},
		{Key: "submitted", Title: "Submitted now"}, {Key: "array_job", Title: "Array job"}, {Key: "merge_job", Title: "Merge job"},
	}}
	t.Add(table.Int(s.Tasks), table.Int(len(s.Finished)), table.Int(len(s.Queued)), table.Int(len(s.Missing)), table.Text(s.ArrayJob), table.Text(s.MergeJob))
	if err := o.format.print(cmd, submissionDocument{o.out, s}, t); err != nil {
		return err
	}
	if len(s.Missing) > 0 {
		inform(cmd, "Submitted %s (%s).", wording.Count(len(s.Missing), "task"), wording.Ranges(s.Missing))
	}
	inform(cmd, "Results will be in %s, with the jobs' logs under %s.\nThe same command submits whatever has failed, and in the end prints the results.", o.out, slurm.LogFolder)
	return nil
}
