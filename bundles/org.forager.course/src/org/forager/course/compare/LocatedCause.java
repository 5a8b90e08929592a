package org.forager.course.compare;

import org.forager.core.Place;

/** A classic slip that is made on another line than the one where it shows. */
record LocatedCause(ClassicSlip.Explained cause, Place place) {}
