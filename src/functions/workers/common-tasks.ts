/** Tasks that belong to no one function. Importing a module defines its tasks. */
import "../../engine/timeseries/screening";
import "../reading/reading";
import "../reading/survey";
import "./slowness";
