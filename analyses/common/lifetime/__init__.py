"""From reports to a life's largest response: the step that the study, loads and routes share."""
