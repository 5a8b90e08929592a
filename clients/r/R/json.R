# Values to and from the protocol.

# jsonlite's writer takes longer than a whole simulation, and rounds to 15 digits.
json <- function(value, name = "") {
  if (is.factor(value)) value <- as.character(value)
  if (is.list(value)) {
    if (!is.null(names(value))) value <- value[lengths(value) > 0]
    keys <- names(value)
    items <- vapply(seq_along(value), function(k) json(value[[k]], c(keys[k], name)[1]), "")
  } else {
    keys <- names(value)
    if (anyNA(value) || (is.numeric(value) && !all(is.finite(value)))) {
      fail("usage", paste0("'", name, "' cannot be missing or infinite."))
    }
    items <- if (is.numeric(value)) sprintf("%.17g", value) else if (is.logical(value)) tolower(value) else quoted(value)
    if (is.null(keys) && length(value) == 1) return(items)
  }
  if (is.null(keys)) return(paste0("[", paste(items, collapse = ","), "]"))
  paste0("{", paste(quoted(keys), items, sep = ":", collapse = ",", recycle0 = TRUE), "}")
}

quoted <- function(text) {
  text <- enc2utf8(as.character(text))
  plain <- !grepl("[\"\\\\[:cntrl:]]", text, useBytes = TRUE)
  text[plain] <- paste0("\"", text[plain], "\"")
  text[!plain] <- vapply(text[!plain], function(one) as.character(jsonlite::toJSON(one, auto_unbox = TRUE)), "")
  text
}

column_values <- function(column, rows) {
  if (!is.null(column$packed)) {
    values <- readBin(jsonlite::base64_dec(column$packed), "double", rows, size = 8, endian = "little")
    values[unlist(column$missing) + 1] <- NA
    return(values)
  }
  cells <- column$values
  cells[lengths(cells) == 0] <- NA
  switch(column$type, number = as.numeric, boolean = as.logical, as.character)(unlist(cells))
}

field <- function(items, name) vapply(items, `[[`, "", name)

as_frame <- function(table) {
  names <- field(table$columns, "name")
  structure(lapply(table$columns, column_values, table$rows), names = names, class = "data.frame",
            row.names = .set_row_names(table$rows), units = stats::setNames(field(table$columns, "unit"), names))
}

message_text <- function(message) {
  place <- if (message$line > 0) paste(message$file, message$line, message$column, sep = ":") else message$file
  paste0(place, if (nzchar(place)) ": ", message$text, " [", message$code, "]")
}

forager_condition <- function(sort, kind, messages, result = NULL) {
  own <- messages[field(messages, "severity") == sort]
  structure(class = c(paste0("forager_", sort), sort, "condition"),
            list(message = paste(vapply(messages, message_text, ""), collapse = "\n"), call = NULL, kind = kind,
                 code = field(own, "code")[1], messages = messages, result = result))
}

fail <- function(kind, text) {
  stop(forager_condition("error", kind, list(list(severity = "error", code = kind, text = text, file = "", line = 0, column = 0))))
}
