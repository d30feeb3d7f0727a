/** A Kafka broker that runs in this process and listens on loopback. */
package dev.linkmill.demo.broker;
