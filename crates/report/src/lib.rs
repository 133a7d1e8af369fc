//! Tables, plots and an HTML page from the records of an experiment.
