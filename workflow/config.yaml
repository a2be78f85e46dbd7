# Override any of these with --config key=value, or with a file of your own and --configfile.

# A pattern or a list of patterns. The files are plain or bgzip.
reports: reports/*
# Jobs for each report.
shards: 8
# parquet makes a data set of parts. tsv, csv, blast-tab and ndjson make one merged file.
format: parquet
# The folder of the results.
output: results
# Further flags of `alignstream convert`, such as "--max-evalue 1e-10 --fields 'std qlen'".
options: ""
# Threads for each job.
threads: 1
# The command, as the nodes find it.
alignstream: alignstream
