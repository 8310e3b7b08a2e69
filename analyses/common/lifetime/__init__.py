"""From reports to the lifetime maximum: the step that the study, loads and routes share."""
