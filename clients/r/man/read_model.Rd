\name{read_model}
\alias{read_model}
\alias{parse_model}
\alias{set_values}
\alias{set_scenario}
\alias{model_values}
\alias{export_model}
\title{Load a Model and Set Its Values}
\description{
A model never changes: \code{set_values} and \code{set_scenario} return a new one, and compile nothing.
}
\usage{
read_model(file, ecological = FALSE)
parse_model(text)
set_values(.model, ...)
set_scenario(model, scenario)
model_values(model)
export_model(model, to)
}
\arguments{
\item{file}{A model file, or a file that Forager imports.}
\item{ecological}{Whether to rewrite an imported model with resources and consumers.}
\item{text}{The text of a model, as one string or as lines.}
\item{.model, model}{A model.}
\item{...}{Named numbers, or named vectors or lists of them: parameters and starting values. The names are checked when the model is next used.}
\item{scenario}{The name of one of the model's scenarios. Values that were set win over it.}
\item{to}{\code{"sbml"}, \code{"r"}, \code{"python"}, \code{"latex"} or a plug-in's format.}
}
\value{
A model. \code{model_values} gives a data frame of the parameters and starting values with their units, and
\code{export_model} a string. A mistake in a model is an error of class \code{forager_error}, and a doubt a warning of
class \code{forager_warning}; both have a \code{code} and \code{messages}.
}
\examples{
if (nzchar(Sys.which(Sys.getenv("FORAGER", "forager")))) {
  model <- parse_model("model Pond  parameter K = 10  resource algae { starts K / 2  renews logistic(algae, 1, K) }")
  model_values(set_values(model, K = 4))
}
}
