"""What the questions share: settings, notes, summaries, partitions and the lifetime step."""
