/**
 * How fast nearby runs part or meet. Start with {@link LyapunovAnalysis}; {@link TangentFlow}
 * carries small disturbances along a run, and also serves the continuation of forced cycles.
 */
package org.forager.analysis.lyapunov;
