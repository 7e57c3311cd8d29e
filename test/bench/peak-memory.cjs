// Loaded with --require: reports the whole process's peak resident memory as each thread exits, the main one last.
process.on('exit', () => process.stderr.write(`peak KiB ${process.resourceUsage().maxRSS}\n`));
