package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/results/folder"
)

func init() { register(newMergeCommand) }

type mergeOptions struct {
	format  *outputFormat
	out     string
	figures bool
}

func newMergeCommand() *cobra.Command {
	var o mergeOptions
	cmd := &cobra.Command{
		Use:   "merge DIR...",
		Short: "Join the shards of an experiment",
		Long: `Join the folders that scsim experiment --shard I/N wrote into the very results that one
machine would have given. Each DIR is a shard's folder, or a folder of them.

The shards must be of one design, seed, build and architecture, and none may be missing,
doubled, unfinished or damaged. They are left as they are.`,
		Example: `  scsim experiment --shard 1/2 --out part1
  scsim experiment --shard 2/2 --out part2
  scsim merge part1 part2 --out results`,
		Args: cobra.MinimumNArgs(1),
		RunE: o.run,
	}
	o.format = addFormatFlag(cmd)
	cmd.Flags().StringVar(&o.out, "out", "", "the `DIR` for the results (default: one under scsim-results)")
	cmd.Flags().BoolVar(&o.figures, "figures", false, "also write the figures as SVG, PDF and PNG, and the tables as LaTeX")
	return cmd
}

func (o *mergeOptions) run(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("out") && o.out == "" {
		return fault.Newf("--out is empty; give it a path")
	}
	shards, err := folder.Gather(cmd.Context(), args...)
	if err != nil {
		return err
	}
	if o.out == "" {
		if o.out, err = shards.DefaultPath(); err != nil {
			return err
		}
	}
	home, err := shards.Open(o.out)
	if err != nil {
		return err
	}
	defer home.Close()
	if shards.Build() != version.Build() {
		warn(cmd, "the shards were run by another build, scsim "+shards.Build()+"; the runs and the manifest are that build's, and the analysis is this one's")
	}
	work := folderWork{home: home, source: shardSource(shards)}
	for _, reading := range shards.Readings() {
		work.readings = append(work.readings, shardSource(reading))
	}
	if err := work.fill(cmd); err != nil {
		return err
	}
	return work.present(cmd, *o.format, o.figures)
}

func shardSource(shards *folder.Shards) caseSource {
	return caseSource{shards.Plan(), func(ctx context.Context, f *folder.Folder, progress func(int)) error {
		return f.Merge(ctx, shards, progress)
	}}
}
