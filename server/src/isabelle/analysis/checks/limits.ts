/** Of one sort. So many have one cause, and editors show fewer anyway. */
export const MAX_PROBLEMS = 2000;
