/** What happens to a message on its way: delay, loss, duplication, queueing and outages. */
@NullMarked
package org.vppsim.channel;

import org.jspecify.annotations.NullMarked;
