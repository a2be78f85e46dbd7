# Override any of these with --config key=value, or with a file of your own and --configfile.

# A pattern or a list of patterns. The files are plain or bgzip.
reports: reports/*
# Jobs for each report.
shards: 8
# parquet makes a data set of parts. tsv, csv, blast-tab and ndjson make one merged file.
# With --group or --swap among the options, parquet does too.
format: parquet
# The folder of the results.
output: results
# Further flags of `alignstream convert`, such as "--max-evalue 1e-10 --fields 'std qlen'".
options: ""
# With --group and --best or --top: let each shard drop the hits that lose there. This saves much time and disk.
# Set it only if all rows of a query and a subject stand together in one report, as with chunks of a database.
prune: false
# Threads for each job.
threads: 1
# The command, as the nodes find it.
alignstream: alignstream
