#pragma once

using gpio_num_t = int;
