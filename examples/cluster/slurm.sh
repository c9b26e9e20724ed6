#!/usr/bin/env bash
# BigCrush on 100 seeds and 4 views, as 400 tasks. A task that is requeued goes on where it stopped.
#   sbatch slurm.sh
# When all have finished:
#   for view in high low reversed low-reversed; do crible merge "$view"/part-*.json; done
#SBATCH --job-name=crible
#SBATCH --array=0-399
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#SBATCH --requeue
set -eu

views=(high low reversed low-reversed)
view=${views[SLURM_ARRAY_TASK_ID / 100]}
shard=$((SLURM_ARRAY_TASK_ID % 100 + 1))
mkdir -p "$view"
# Each of the four verdicts gets a quarter of the usual alpha.
exec crible test pcg64 --battery bigcrush --view "$view" --seeds 100 --alpha 2.5e-5 --threads 1 \
    --shard "$shard/100" -o "$view/part-$shard.json" --resume
