\name{analyse}
\alias{analyse}
\alias{analyses}
\alias{run_saved}
\alias{save_chart}
\alias{simulate.forager_model}
\alias{plot.forager_result}
\title{Run an Analysis}
\description{
\code{analyse} runs any of the analyses that \code{analyses()} lists, and \code{run_saved} one of the model's own
\code{analysis} lines. An interrupt stops the work.
}
\usage{
analyse(.model, .analysis, ..., progress = interactive(), threads = NULL)
run_saved(.model, .name, ..., progress = interactive(), threads = NULL)
analyses(analysis = NULL)
\method{simulate}{forager_model}(object, nsim = 1, seed = NULL, ...)
\method{plot}{forager_result}(x, chart = 1, ...)
save_chart(result, file, chart = 1)
}
\arguments{
\item{.model, object}{A model from \code{\link{read_model}}.}
\item{.analysis, analysis}{The kind of analysis, such as \code{"invasion"}. With one, \code{analyses} lists its options.}
\item{.name}{The name of a saved analysis.}
\item{...}{The options of the analysis. Write a range as \code{x = list(K = c(0, 10))} and settings as \code{set = c(K = 5)}. A data frame can stand for a file.}
\item{progress}{Whether to show progress, or a function of the share that is done.}
\item{threads}{How many cores to use; all, unless given.}
\item{nsim}{Must be 1.}
\item{seed}{The seed, for a model with chance in it.}
\item{x, result}{A result.}
\item{chart}{Which of its charts.}
\item{file}{A name that ends in \code{.svg}, \code{.png} or \code{.pdf}.}
}
\value{
A list of \code{verdict}, \code{summary}, \code{tables}, \code{notes} and the titles of the \code{charts}. Each table is a
data frame with the attribute \code{units}. \code{as.data.frame} gives the main table, and \code{simulate} returns only
that. A run that fails part of the way is a \code{forager_error} whose \code{result} has the rows so far.
}
\examples{
if (nzchar(Sys.which(Sys.getenv("FORAGER", "forager")))) {
  model <- parse_model("model Pond  resource algae { starts 1  renews logistic(algae, 1, 10) }")
  simulate(model, until = 5, step = 1)
}
}
