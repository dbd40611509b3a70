#pragma once
// As much of ESP-IDF and its libraries as ESPHome's headers mention. Nothing here is ever linked,
// and pixel_link calls none of it, so most functions take any arguments.

#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include <driver/spi_master.h>  // For portMAX_DELAY.
#include <esp_idf_version.h>

#define CONFIG_ESP_TASK_WDT_TIMEOUT_S 5
#define configTASK_NOTIFICATION_ARRAY_ENTRIES 2
#define IRAM_ATTR

// FreeRTOS
using BaseType_t = int;
using UBaseType_t = unsigned;
using StackType_t = uint8_t;
using TaskFunction_t = void (*)(void *);
struct StaticTask_t {};
using TickType_t = uint32_t;
using TaskHandle_t = struct Task *;
using SemaphoreHandle_t = void *;
using RingbufHandle_t = void *;
struct StaticRingbuffer_t {};
enum { pdFALSE, pdTRUE, portTICK_PERIOD_MS = 1 };
int xSemaphoreTake(...), xSemaphoreGive(...), xPortInIsrContext(), vPortYield(), vTaskDelay(...), pdMS_TO_TICKS(...),
    xTaskNotifyGiveIndexed(...), vTaskNotifyGiveIndexedFromISR(...), ulTaskNotifyTakeIndexed(...),
    xTaskNotifyGive(...), portYIELD_FROM_ISR(...), pthread_key_create(...), pthread_setspecific(...);
void *xSemaphoreCreateMutex(), *pthread_getspecific(...);
TaskHandle_t xTaskGetCurrentTaskHandle();
const char *pcTaskGetName(...);

// The system and its drivers
enum { MALLOC_CAP_8BIT = 4, MALLOC_CAP_SPIRAM = 1024, MALLOC_CAP_INTERNAL = 2048 };
void *heap_caps_malloc_prefer(...), *heap_caps_realloc_prefer(...);
size_t heap_caps_get_free_size(...), heap_caps_get_largest_free_block(...);
[[noreturn]] void esp_system_abort(const char *reason);
int esp_task_wdt_reset(), esp_cpu_get_cycle_count(), uart_write_bytes(...);
using uart_port_t = int;
using esp_event_base_t = const char *;
enum { GPIO_NUM_0, GPIO_NUM_4 = 4, GPIO_NUM_13 = 13, GPIO_NUM_21 = 21, GPIO_NUM_22, GPIO_NUM_26 = 26 };
enum { GPIO_NUM_32 = 32, GPIO_NUM_33, GPIO_NUM_MAX = 40 };
enum gpio_drive_cap_t { GPIO_DRIVE_CAP_2 = 2, GPIO_DRIVE_CAP_MAX = 4 };
enum esp_ota_img_states_t { ESP_OTA_IMG_UNDEFINED };
using esp_ota_handle_t = uint32_t;
struct esp_partition_t;
struct md5_context_t {};
struct mbedtls_sha256_context {};
struct NoiseCipherState;

// lwIP
using socklen_t = uint32_t;
using u8_t = uint8_t;
struct ip4_addr_t {
  uint32_t addr;
};
using ip_addr_t = ip4_addr_t;
struct esp_ip4_addr_t : ip4_addr_t {};
struct esp_ip_addr_t {
  union {
    esp_ip4_addr_t ip4;
  } u_addr;
  uint8_t type;
};
int ip_addr_set_zero(...), IP_ADDR4(...), ip_addr_copy(...), ipaddr_aton(...), ip_addr_isany(...), IP_IS_V4(...),
    IP_IS_V6(...), ip_addr_ismulticast(...), ipaddr_ntoa_r(...), ip_addr_cmp(...);
struct sockaddr;
struct iovec {
  void *iov_base;
  size_t iov_len;
};
enum { AF_INET = 2, SHUT_RDWR = 2, IPPROTO_TCP = 6, TCP_NODELAY = 1 };
int connect(...), accept(...), bind(...), shutdown(...), getpeername(...), getsockname(...), getsockopt(...),
    setsockopt(...), listen(...), recvfrom(...), send(...), sendto(...), lwip_read(...), lwip_readv(...),
    lwip_write(...), lwip_writev(...);
