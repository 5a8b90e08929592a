\name{start_forager}
\alias{start_forager}
\alias{stop_forager}
\title{Start and Stop Forager}
\description{
Forager starts when it is first needed, from the environment variable \env{FORAGER} or else from the \env{PATH}, and
ends with R. Models stay usable after \code{stop_forager}: the next call starts another process.
}
\usage{
start_forager(launcher = NULL)
stop_forager()
}
\arguments{
\item{launcher}{The path of \code{forager} or \code{forager.cmd}.}
}
\value{\code{start_forager} returns Forager's version, invisibly.}
