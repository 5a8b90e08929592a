/**
 * Why a population can invade, or cannot. Start with {@link MechanismsAnalysis}, which gives each
 * deciding invasion to {@link FluctuationSplit}, {@link SpatialSplit} or {@link ProcessSplit}.
 */
package org.forager.analysis.mechanisms;
